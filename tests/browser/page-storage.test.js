// Nothing typed is lost, and what was stored opens again.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { file, launch, serve, verdict } from "./harness.js";
import {
  cell,
  click,
  download,
  field,
  follow,
  heading,
  openProject,
  PLACES,
  PROJECT_FILE,
  show,
  visit,
} from "./page-user.js";

let server, browser;
before(async () => ([server, browser] = await Promise.all([serve(), launch()])));
after(() => Promise.all([server.stop(), browser.close()]));
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));

const PROJECT = readFileSync(PROJECT_FILE, "utf8");
const SAVE = "Save the project as a file";
const storage = (page) => page.evaluate(() => ({ ...localStorage }));
const saved = async (page) => JSON.parse((await download(page, SAVE)).buffer);
const asFile = (text) => ({ name: "plant.vtcalc.json", mimeType: "application/json", buffer: Buffer.from(text) });

async function inFirstVariant(at = server, place = undefined) {
  const page = await visit(browser, at, "", place);
  await openProject(page);
  await page.locator(".variants a").first().click();
  await verdict(page);
  return page;
}

test("a project file, a link and the browser's storage of format 1 open whole", async () => {
  const page = await visit(browser, server, "");
  await openProject(page);
  await openProject(page);
  assert.deepEqual(await saved(page), JSON.parse(PROJECT));
  assert.equal(await field(page, "Other projects").count(), 0);

  const stored = JSON.parse(readFileSync(file("tests/formats/browser-1.json"), "utf8"));
  await page.evaluate(
    (records) => (
      localStorage.clear(),
      sessionStorage.clear(),
      Object.assign(localStorage, records.storage),
      history.replaceState(null, "", "#/project")
    ),
    stored,
  );
  await page.reload();
  assert.deepEqual(await saved(page), JSON.parse(PROJECT));
  await show(page, stored.link);
  await heading(page, "Whole plant");
  assert.equal(await page.locator("#air_pipe_length_m").inputValue(), "12");
});

test("what the page stored before it had projects still opens", async () => {
  const page = await visit(browser, server, "");
  const { example } = (await server.get("/v1/functions")).calculations[0];
  const typed = {
    ...example,
    mass_flow_kg_h: "20 t/h",
    end_velocity_m_s: "24,0",
    gas_flow_nm3_h: "",
    route: [...example.route, {}],
  };
  const records = {
    "vtcalc.1.case.siegel": JSON.stringify(typed),
    "vtcalc.1.earlier.siegel": JSON.stringify({ ...example, mass_flow_kg_h: "9000" }),
  };
  await page.evaluate((old) => Object.assign(localStorage, old), records);
  await show(page, "siegel");
  // The manual's printed total.
  assert.match(await verdict(page), /0\.954 bar/);
  assert.equal(await field(page, "Solids mass flow").inputValue(), "20 t/h");
  await click(page, "Earlier input");
  assert.equal(await field(page, "Solids mass flow").inputValue(), "9000");
});

test("a damaged or later file or link gets a message, and changes nothing", async () => {
  const page = await visit(browser, server, "");
  await openProject(page);
  const before = await storage(page);
  const files = [
    [PROJECT.slice(0, 900), /damaged or cut short/],
    ["[1]", /no vtcalc project/],
    [PROJECT.replace('"format": 1', '"format": 2'), /later version.*format 2/],
    [PROJECT.replace('"air_pipe_length_m"', '"filter_area_m2"'), /does not know “filter_area_m2”/],
    [PROJECT.replace('"air_pipe_length_m"', '"__proto__"'), /does not know “__proto__”/],
    [PROJECT.replace('"siegel"', '"other"'), /does not know “other”/],
    [PROJECT.replace('"route": [', '"route": [7, '), /damaged at “DN100.route”/],
    [PROJECT.replace('"revision": "B"', '"logo": "https://example.com/logo.png"'), /damaged at “head.logo”/],
  ];
  for (const [text, reason] of files) {
    await page.locator('input[accept=".json"]').setInputFiles(asFile(text));
    await page.getByRole("alert").filter({ hasText: reason }).filter({ hasText: "Nothing was changed" }).waitFor();
  }
  await show(page, `link/${Buffer.from(PROJECT).toString("base64url").slice(0, 400)}`);
  await page.getByText("This link is damaged or cut short").waitFor();
  assert.deepEqual(await storage(page), before);

  const markup = "<img src=x onerror=alert(1)>";
  await show(
    page,
    `link/${Buffer.from(PROJECT.replace(/Mühle Nord|DN125|Wheat, moist/g, markup)).toString("base64url")}`,
  );
  await heading(page, markup);
  await page.locator("#comparison[aria-busy=false]").waitFor();
  assert.equal(await page.locator("main img").count(), 0);
  assert.deepEqual([page.faults, page.outside], [[], []]);
});

test("two tabs keep each other's work", async () => {
  const first = await inFirstVariant();
  const second = await first.context().newPage();
  await second.goto(first.url());
  await verdict(second);
  await field(first, "Altitude").fill("700");
  await second.waitForFunction(() => document.getElementById("altitude_m").value === "700");
  await cell(second, 1, "horizontal_m").fill("75");
  await click(second, "Duplicate");
  await first.waitForFunction(() => document.getElementById("route-0-horizontal_m").value === "75");
  await click(first, "Duplicate");
  await follow(first, "Project");
  const { variants } = await saved(first);
  assert.deepEqual(
    [variants.length, variants[0].values.altitude_m, variants[0].values.route[0].horizontal_m],
    [5, 700, 75],
  );
});

test("an unfinished variant is named where it stops a report of several", async () => {
  const page = await visit(browser, server, "");
  await openProject(page, asFile(PROJECT.replace('"gas_flow_nm3_h": 1450', '"gas_flow_nm3_h": -1')));
  assert.match(await page.locator("#comparison").innerText(), /Not calculated\s+Gas flow/);
  await click(page, "Download PDF");
  await page.getByRole("alert").filter({ hasText: "DN125: Gas flow" }).waitFor();
});

test("a removed variant and a deleted project come back", async () => {
  const page = await visit(browser, server, "");
  await openProject(page);
  await click(page, "Remove DN125");
  await click(page, "Delete the project");
  await heading(page, "Unnamed project");
  await click(page, "Undo");
  await click(page, "Undo the last change");
  assert.deepEqual(await saved(page), JSON.parse(PROJECT));
});

test("full storage is said at once, and the work can still be saved", async () => {
  const page = await inFirstVariant();
  await page.evaluate(() => {
    for (let size = 1 << 23, count = 0; size >= 1;) {
      try {
        localStorage.setItem(`other${count++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await field(page, "Altitude").fill("700");
  await page.getByRole("alert").filter({ hasText: "storage is full" }).waitFor();
  assert.equal((await saved(page)).variants[0].values.altitude_m, 700);
  await page.evaluate(() =>
    Object.keys(localStorage).forEach((key) => key.startsWith("other") && localStorage.removeItem(key)),
  );
  await field(page, "Gas temperature").fill("30");
  assert.equal(await page.getByText("storage is full").count(), 0);
  await page.reload();
  assert.equal(await field(page, "Altitude").inputValue(), "700");
});

test("a stopped server is said at once, and the work is kept", async () => {
  const own = await serve();
  const page = await inFirstVariant(own);
  await own.stop();
  await field(page, "Altitude").fill("700");
  assert.match(await verdict(page), /does not answer.*Your input is kept/s);
  await follow(page, "Project");
  assert.equal((await saved(page)).variants[0].values.altitude_m, 700);
});

test("an exported solid works by its name in the office, and a case keeps its values", async () => {
  const page = await inFirstVariant();
  await field(page, "Material").fill("Wheat, moist");
  const [loss] = /[\d.]+ bar/.exec(await verdict(page));
  await follow(page, "My materials");
  const folder = mkdtempSync(join(tmpdir(), "vtcalc-"));
  writeFileSync(join(folder, "materials.csv"), (await download(page, "Export for the office")).buffer);
  const office = await serve("--materials", join(folder, "materials.csv"));
  try {
    const colleague = await visit(browser, office, "");
    await openProject(colleague, asFile(JSON.stringify({ ...JSON.parse(PROJECT), solids: [] })));
    await follow(colleague, /^DN100/);
    await field(colleague, "Material").fill("Wheat, moist");
    assert.ok((await verdict(colleague)).includes(loss));
    await follow(colleague, "Project");
    assert.equal((await saved(colleague)).variants[0].values.friction_multiplier, 1.25);
  } finally {
    await office.stop();
    rmSync(folder, { recursive: true });
  }
});

test("the pane keeps its projects in the workbook, and leaves a later version's alone", async () => {
  const page = await inFirstVariant(server, PLACES[1]);
  await field(page, "Altitude").fill("700");
  await page.waitForFunction(() => sessionStorage.workbook?.includes(":700"));
  // office.js has a copy of the settings in the session's storage, beside the stand-in's workbook.
  const reopen = (workbook) =>
    page
      .evaluate((json) => (localStorage.clear(), sessionStorage.clear(), (sessionStorage.workbook = json)), workbook)
      .then(() => page.reload());
  await reopen(await page.evaluate(() => sessionStorage.workbook));
  assert.equal(await field(page, "Altitude").inputValue(), "700");

  await reopen(readFileSync(file("tests/formats/pane-1.json"), "utf8"));
  await show(page, "project");
  assert.deepEqual(await saved(page), { ...JSON.parse(PROJECT), solids: [] });

  const later = JSON.stringify([["vtcalc", '{"format":2}']]);
  await show(page, "altitude");
  await reopen(later);
  await page.getByRole("alert").filter({ hasText: "later version" }).waitFor();
  await page.locator("#altitude_m").fill("5");
  await verdict(page);
  await page.reload();
  assert.equal(await page.evaluate(() => sessionStorage.workbook), later);
});

test("an inserted block, changed in the sheet, is read back into the form", async () => {
  const page = await inFirstVariant(server, PLACES[3]);
  await page.locator("#mode").selectOption("vacuum");
  await page.locator("#gas_temperature_c").fill("0");
  await page.locator("#mass_flow_kg_h").fill("5000");
  const expected = await verdict(page);
  await page.locator("#mass_flow_kg_h").fill("4000");
  await page.evaluate(() => Object.assign(excelHost.selection, { row: 3, column: 2 }));
  await click(page, "In das Blatt einfügen");
  await page.getByText("Eingefügt in").waitFor();
  await page.evaluate(
    ({ Sheet1 } = excelHost.sheets) => (Sheet1[Object.keys(Sheet1).find((place) => Sheet1[place] === 4000)] = 5000),
  );
  await follow(page, "Start");
  await click(page, "Block an der aktiven Zelle einlesen");
  await heading(page, "Förderaufgabe");
  assert.equal(await verdict(page), expected);
  assert.equal(await page.locator("#gas_temperature_c").inputValue(), "0");
});
