// A user puts a reading right by clicking. Each expected loss is that of the same case as JSON.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { PROGRAM, file, launch, serve } from "./harness.js";
import { PLACES, click, download, visit } from "./page-user.js";

let browser, server;
before(async () => ([browser, server] = await Promise.all([launch(), serve()])));
after(() => Promise.all([browser.close(), server.stop()]));

const ROUTE = [{ horizontal_m: 12 }, { bends_90: 1 }, { vertical_m: 18 }, { bends_90: 1 }, { horizontal_m: 45 }];
const CASE = { material: "Wheat", mass_flow_kg_h: 8000, end_velocity_m_s: 28, diameter_mm: 107.1, route: ROUTE };
const SHEET =
  "Pressure conveying after Siegel\nMaterial;Wheat\nMass flow;8;t/h\nEnd velocity;28;m/s\nBore;107.1;mm\n\nSection;Horizontal [m];Vertical [m];Bends\nStart of line\n1;12\n2;;;1\n3;;18\n4;;;1\n5;45\n";

const idle = (page) => page.locator(".import[aria-busy=false]").waitFor();
const status = async (page) => (
  await idle(page),
  page.locator("article .verdict, article [role=alert]").first().innerText()
);

async function drop(page, content, name = "line.csv") {
  await page.locator(".import").evaluateAll((old) => old.forEach((element) => element.remove()));
  await page
    .locator(".drop input")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  await idle(page);
}

async function assertLoss(page, input) {
  const [text, { total_bar: loss }] = [await status(page), await server.post("/v1/calc/siegel", input)];
  assert.doesNotMatch(text, /Check the reading|Lesung prüfen/);
  assert.ok(
    Math.abs(Number(/(\d[.,]\d+) bar/.exec(text)[1].replace(",", ".")) / loss - 1) < 0.005,
    `${text} is not ${loss}`,
  );
}

async function say(page, cell, group, meaning, unit) {
  await idle(page);
  await page.locator(`[data-cell=${cell}]`).click();
  const what = page.getByLabel("This cell is");
  await what.selectOption(
    await what.locator(`optgroup[label="${group}"]`).getByText(meaning, { exact: true }).getAttribute("value"),
  );
  if (unit) await page.getByLabel("Unit", { exact: true }).selectOption(unit);
  await click(page, "Apply");
}

test("a doubt replaces the verdict, and its answer carries over to the next file and to the command line", async () => {
  const unmarked = SHEET.replace("Start of line\n", "");
  for (const place of [PLACES[0], PLACES[3]]) {
    const page = await visit(browser, server, "workbook", place);
    await drop(page, unmarked);
    assert.match(await status(page), /Check the reading|Lesung prüfen/);
    assert.equal(await page.locator("td.doubted").innerText(), "Section");
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await click(page, page.t("The first row is at the feed", "Die erste Zeile liegt an der Aufgabe"));
    await assertLoss(page, CASE);
    await page.reload();
    await drop(page, unmarked.replace(";8;", ";5;"));
    await assertLoss(page, { ...CASE, mass_flow_kg_h: 5000 });
    await page.locator("summary", { hasText: page.t("Your answers", "Ihre Antworten") }).click();
    const [answers, folder] = [
      await download(page, page.t("Save the answers", "Antworten speichern")),
      mkdtempSync(join(tmpdir(), "vtcalc-")),
    ];
    writeFileSync(join(folder, "answers.json"), answers.buffer);
    writeFileSync(join(folder, "line.csv"), unmarked);
    const [read] = JSON.parse(
      spawnSync(PROGRAM, ["import", "line.csv", "--answers", "answers.json", "--json"], { cwd: folder }).stdout,
    ).cases;
    rmSync(folder, { recursive: true });
    assert.deepEqual([read.doubts, read.input.route], [[], ROUTE]);
    assert.deepEqual(page.faults, []);
  }
});

test("a sheet in other words is put right cell by cell", async () => {
  const page = await visit(browser, server, "workbook");
  await drop(
    page,
    SHEET.replace("Mass flow;8;t/h", "Débit;8").replace("Horizontal [m]", "À plat").replace("Vertical [m]", "Montée"),
  );
  await say(page, "B7", "The heading of the route's", "Horizontal length", "m");
  await say(page, "C7", "The heading of the route's", "Vertical height", "m");
  await say(page, "B3", "The value of", "Solids mass flow", "t/h");
  await assertLoss(page, CASE);
});

test("a refused case opens with what was read, and is put right by ignoring a cell", async () => {
  const page = await visit(browser, server, "workbook");
  await drop(page, SHEET.replace("Bore;", "Mass flow;6;t/h\nBore;"));
  assert.match(await status(page), /B5.*B3/);
  await click(page, "Open in the form");
  assert.equal(await page.getByLabel("End velocity", { exact: true }).inputValue(), "28");
  await page.goBack();
  await idle(page);
  await page.locator("[data-cell=B5]").click();
  await click(page, "Ignore this cell");
  await assertLoss(page, CASE);
});

test("hidden rows are shown, and count if the user says so", async () => {
  const page = await visit(browser, server, "workbook");
  await drop(page, readFileSync(file("tests/data/workbooks/hidden_route_rows.xlsx")), "hidden.xlsx");
  assert.equal(await page.locator("td.hidden").count(), 4);
  await click(page, "Count it");
  await assertLoss(page, {
    ...CASE,
    route: [...ROUTE, { bends_90: 1 }, { horizontal_m: 30 }, { bends_90: 1 }, { horizontal_m: 8 }],
  });
});

test("a sheet of 100,000 rows is drawn a part at a time, and its text stays text", async () => {
  const [page, markup] = [await visit(browser, server, "workbook"), '<img src=x onerror="throw 1">'];
  await drop(page, `${SHEET}\n${"0\n".repeat(99_985)}${markup}\n`);
  assert.equal(await page.locator(".sheet tbody tr").count(), 100);
  await page.getByLabel("Go to row").fill("100000");
  await page.getByLabel("Go to row").press("Enter");
  assert.equal(await page.locator("[data-cell=A100000]").innerText(), markup);
  assert.deepEqual([await page.locator(".import img").count(), page.faults], [0, []]);
});
