// What a user does on the page, by the labels that they see, and the places in which they do it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { file, open } from "./harness.js";

/** A laptop's browser and Excel's pane, in both languages. */
export const PLACES = ["en-US", "de-DE"].flatMap((locale) => [
  { locale, width: 1366, height: 768 },
  { locale, width: 350, height: 700, excel: true },
]);
export const PROJECT_FILE = file("tests/formats/project-1.vtcalc.json");

export const address = (server, { excel } = {}) => (excel ? `${server.https}/addin/pane.html` : `${server.http}/`);
export const field = (page, label) => page.getByLabel(label, { exact: true });
export const cell = (page, row, column, table = "route") => page.locator(`[id="${table}-${row - 1}-${column}"]`);
export const click = (page, name) =>
  page
    .getByRole("button", { name, exact: typeof name === "string" })
    .first()
    .click();
export const follow = (page, name) =>
  page
    .getByRole("link", { name, exact: typeof name === "string" })
    .first()
    .click();
export const heading = (page, name) => page.getByRole("heading", { level: 1, name, exact: true }).waitFor();
export const settled = (page) =>
  page.waitForFunction(() => document.querySelector("main h1") && !document.querySelector("main [aria-busy=true]"));
/** The pane's `history` has no pushState, and a changed address must have drawn its view before the next step. */
export const show = (page, view) =>
  page.evaluate(
    (hash) =>
      new Promise((drawn) =>
        location.hash === hash
          ? drawn()
          : (addEventListener("hashchange", drawn, { once: true }), (location.hash = hash)),
      ).then(() => {}),
    `#/${view}`,
  );

export async function visit(browser, server, view, place = {}) {
  const page = await open(browser, `${address(server, place)}#/${view}`, place);
  return Object.assign(page, { t: (english, german) => (place.locale === "de-DE" ? german : english) });
}

export async function download(page, name) {
  const [saved] = await Promise.all([page.waitForEvent("download"), click(page, name)]);
  return {
    name: saved.suggestedFilename(),
    buffer: readFileSync(await saved.path()),
    mimeType: "application/octet-stream",
  };
}

export const paste = (target, text) =>
  target.evaluate((input, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

/** From the start page or the project's. */
export async function openProject(page, project = PROJECT_FILE) {
  await page.locator('input[accept=".json"]').setInputFiles(project);
  await page.locator("#comparison[aria-busy=false]").waitFor();
}

/** Neither the page nor anything in it scrolls sideways. */
export async function assertFits(page, name = "") {
  await settled(page);
  const wide = await page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll(".scroll")]
      .filter((box) => box.checkVisibility() && box.scrollWidth > box.clientWidth + 1)
      .map((box) => box.ariaLabel ?? "page"),
  );
  assert.deepEqual(wide, [], `${name} scrolls sideways`);
}
