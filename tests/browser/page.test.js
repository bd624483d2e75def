// The web page, as a new user meets it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { file, launch, open, ROUTE, serve, verdict } from "./harness.js";

let server, browser;
before(async () => ([server, browser] = await Promise.all([serve(), launch()])));
after(() => Promise.all([server.stop(), browser.close()]));

const visit = (view, options) => open(browser, `${server.http}/#/${view}`, options);
const click = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
const field = (page, label) => page.getByLabel(label, { exact: true });
const heading = (page, name) => page.getByRole("heading", { level: 1, name, exact: true }).waitFor();

async function download(page, name) {
  const [saved] = await Promise.all([page.waitForEvent("download"), click(page, name)]);
  return { name: saved.suggestedFilename(), buffer: readFileSync(await saved.path()), mimeType: "application/octet-stream" };
}

const paste = (page, text) =>
  field(page, "Horizontal length, row 1").evaluate((input, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

test("a first calculation works by keyboard alone, and lasts across a reload", async () => {
  const page = await visit("");
  const tabTo = async (target) => {
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      assert.ok(presses < 40, "out of the keyboard's reach");
      await page.keyboard.press("Tab");
    }
  };
  await tabTo(page.getByRole("link", { name: "Dilute flow after Siegel" }));
  await page.keyboard.press("Enter");
  // The manual's printed total.
  assert.match(await verdict(page), /^OK\s+Total pressure loss\s+0\.954 bar/);
  await tabTo(field(page, "Solids mass flow"));
  await page.keyboard.type("10 t/h");
  await tabTo(field(page, "Gas flow"));
  await page.keyboard.type("700,0");
  assert.equal(await field(page, "End velocity").inputValue(), "");

  const { example } = (await server.get("/v1/functions")).calculations[0];
  const { total_bar } = await server.post("/v1/calc/siegel", { ...example, mass_flow_kg_h: 10000, end_velocity_m_s: undefined, gas_flow_nm3_h: 700 });
  const shown = `${Number(total_bar.toPrecision(4))} bar`;
  assert.ok((await verdict(page)).includes(shown));
  await page.reload();
  assert.ok((await verdict(page)).includes(shown));
  assert.equal(await field(page, "Solids mass flow").inputValue(), "10 t/h");
  assert.deepEqual([page.faults, page.outside], [[], []]);
});

test("an error marks its entry, stays text, and leaves no old figure", async () => {
  const page = await visit("siegel");
  await field(page, "Bore").fill("0.1");
  assert.match(await verdict(page), /Not calculated.*looks like metres.*100/s);
  assert.equal(await field(page, "Bore").getAttribute("aria-invalid"), "true");
  assert.equal(await page.locator(".results :is(dl, img, table)").count(), 0);

  await field(page, "Bore").fill("100");
  await click(page, "Insert a row below row 1");
  await field(page, "Vertical height, row 4").fill("<img src=x>");
  assert.match(await verdict(page), /<img src=x>/);
  assert.equal(await page.locator("[aria-invalid]").getAttribute("aria-label"), "Vertical height, row 4");
  assert.equal(await page.locator("main img").count(), 0);
});

test("an unsafe line leads with its verdict and a remedy", async () => {
  const page = await visit("siegel");
  await field(page, "Material").fill("Weizen");
  await field(page, "End velocity").fill("6");
  assert.match(await verdict(page), /^Not permitted.*will block.*Raise/s);
  await page.getByText("d50 3.9 mm").waitFor();
});

test("a route is pasted, drawn, and can be taken back", async () => {
  const page = await visit("siegel");
  await paste(page, "Horizontal [m]\tVertikal [m]\tBögen\r\n12,5\t\t\r\n\t\t1\r\n\t4\t\r\n");
  await page.getByRole("img", { name: "Route: 12.5 m along, 4 m up" }).waitFor();
  await click(page, "Undo");
  assert.match(await verdict(page), /0\.954 bar/);
  assert.equal(await page.locator(".editor tbody tr").count(), ROUTE.length);
  await paste(page, "5\t0\t0\nfive\t0\t0\n");
  await page.getByRole("alert").filter({ hasText: "five" }).waitFor();
  assert.equal(await page.locator(".editor tbody tr").count(), ROUTE.length);
});

test("“size it for me” finds a line that passes when opened, and the earlier input comes back", async () => {
  const page = await visit("siegel");
  await field(page, "Solids mass flow").fill("15000");
  await click(page, "Size it for me");
  await heading(page, "Size a line");
  assert.match(await verdict(page), /^OK/);
  const loss = await page.locator("dl > div", { hasText: "Total pressure loss" }).locator("dd").innerText();
  await click(page, "Open as a line");
  await heading(page, "Dilute flow after Siegel");
  assert.match(await verdict(page), new RegExp(`^OK\\s+Total pressure loss\\s+${loss.trim().replace(/\s+/, " ")}`));
  await click(page, "Earlier input");
  await page.waitForFunction(() => document.getElementById("end_velocity_m_s").value === "24");
  assert.equal(await field(page, "Solids mass flow").inputValue(), "15000");
});

test("a legacy workbook shows what was read from which cell, and opens in the form", async () => {
  const page = await visit("workbook");
  const bytes = [...readFileSync(file("examples/workbooks/siegel_english.xlsx"))];
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(content)], "old.xlsx"));
    return transfer;
  }, bytes);
  await page.locator(".drop").dispatchEvent("drop", { dataTransfer });
  assert.match(await page.locator("tr", { hasText: "Solids mass flow" }).innerText(), /[A-Z]\d+\s+Solids mass flow\s+20000 kg\/h/);
  const sheet = await download(page, "Download xlsx");
  assert.equal(sheet.name, "old-results.xlsx");
  await click(page, "Open in the form");
  assert.match(await verdict(page), /0\.954 bar/);

  await page.getByRole("link", { name: "Workbooks" }).click();
  await page.setInputFiles("input[type=file]", file("examples/workbooks/missing_mass_flow.ods"));
  await page.getByRole("alert").filter({ hasText: "B12" }).waitFor();
  assert.deepEqual(page.faults, []);
});

test("a result downloads as PDF and as a workbook that reads back", async () => {
  const page = await visit("siegel");
  await verdict(page);
  assert.equal((await download(page, "Download PDF")).buffer.toString("latin1", 0, 5), "%PDF-");
  const sheet = await download(page, "Download xlsx");
  await page.getByRole("link", { name: "Workbooks" }).click();
  await page.setInputFiles("input[type=file]", sheet);
  assert.match(await page.locator("article .verdict").innerText(), /0\.954 bar/);
});

test("every form calculates its example in German, and fits 320 px", async () => {
  const page = await visit("", { width: 320, locale: "de-DE" });
  const charts = {};
  for (const { id, title } of (await server.get("/v1/functions?lang=de")).calculations) {
    await page.evaluate((view) => (location.hash = `#/${view}`), id);
    await heading(page, title);
    assert.doesNotMatch(await verdict(page), /Nicht berechnet/, id);
    await page.locator("details").evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 320), `${id} is too wide`);
    assert.doesNotMatch(await page.locator("main").innerText(), /undefined|NaN|\[object/, id);
    charts[id] = await page.locator("figure img").evaluateAll(async (images) => (await Promise.all(images.map((image) => image.decode()))).length);
  }
  assert.deepEqual([charts.siegel, charts.sweep, charts.geldart], [3, 1, 1]);
  await click(page, "English");
  await page.getByRole("link", { name: "Calculations" }).waitFor();
  assert.deepEqual([page.faults, page.outside], [[], []]);
});

test("the API explorer lists the operations, and needs nothing from the internet", async () => {
  const page = await open(browser, `${server.http}/docs`);
  await page.locator('[data-path="/v1/calc/siegel"]').waitFor();
  assert.deepEqual([page.faults, page.outside], [[], []]);
});
