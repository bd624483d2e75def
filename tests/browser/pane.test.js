// What the pane does in Excel: inserted blocks, the selection and the API key.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, before, test } from "node:test";
import { invoke, launch, open, ROUTE, serve, verdict } from "./harness.js";

let server, browser;
before(async () => ([server, browser] = await Promise.all([serve(), launch()])));
after(() => Promise.all([server.stop(), browser.close()]));

const pane = (view, options) =>
  open(browser, `${server.https}/addin/pane.html#/${view}`, { excel: true, width: 320, ...options });
const sheets = (page) => page.evaluate(() => excelHost.sheets);
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** A formula's function and arguments as desktop Excel would pass them: a blank cell is 0. */
function call(formula, cells) {
  const [, name, list] = /^=([\w.]+)\((.*)\)$/.exec(formula);
  const place = (reference) => [reference.charCodeAt(1) - 65, Number(reference.slice(3)) - 1];
  const value = (cell = "") => (cell === "" ? 0 : typeof cell === "string" ? cell.replace(/^'/, "") : cell);
  const guarded =
    (guard) =>
    (cell = "") =>
      cell === "" ? "" : cell === 0 && guard.includes('"0"') ? "0" : value(cell);
  const argument = (text, read = value) => {
    const inner = /^IF\(([$\w:]+)="","",(?:\1|IF\(\1=0,"0",\1\))\)$/.exec(text);
    if (inner) return argument(inner[1], guarded(text));
    if (text.startsWith('"')) return JSON.parse(text);
    const [[left, top], [right, bottom] = [left, top]] = text.split(":").map(place);
    const grid = Array.from({ length: bottom - top + 1 }, (_, r) =>
      Array.from({ length: right - left + 1 }, (_, c) => read(cells[`${top + r},${left + c}`])),
    );
    return text.includes(":") ? grid : grid[0][0];
  };
  return [name, list.match(/IF\(.*?\)+|[^,]+/g).map((text) => argument(text))];
}

for (const locale of ["en-US", "de-DE"]) {
  test(`every calculation's inserted formulas give the API's results (${locale})`, async () => {
    const page = await pane("", { locale });
    const lang = locale.slice(0, 2);
    for (const { id, title, example, inputs } of (await server.get(`/v1/functions?lang=${lang}`)).calculations) {
      await page.evaluate((view) => {
        Object.assign(excelHost, { sheets: { Sheet1: {} }, selection: { sheet: "Sheet1", row: 2, column: 1 } });
        location.hash = `#/${view}`;
      }, id);
      await page.getByRole("heading", { level: 1, name: title, exact: true }).waitFor();
      await verdict(page);
      await page.locator(".results button.primary").first().click();
      await page.getByText("Sheet1!B3:").waitFor();
      const cells = (await sheets(page)).Sheet1;
      const calls = Object.values(cells)
        .filter((cell) => String(cell).startsWith("="))
        .map((formula) => call(formula, cells));
      const [answers, expected] = await Promise.all([
        invoke(page, calls),
        server.post(`/v1/calc/${id}?lang=${lang}`, example),
      ]);
      assert.ok(calls.length >= 2, id);
      calls.forEach(([, args], index) => {
        const output = args.findLast((argument) => typeof argument === "string");
        const value = output.split(".").reduce((inner, name) => inner[name], expected);
        assert.ok(answers[index].value, `${id} ${output}: ${answers[index].message}`);
        if (Array.isArray(value)) assert.ok(answers[index].value.length >= value.length, `${id} ${output}`);
        else assert.equal(answers[index].value[0][0], value, `${id} ${output}`);
      });
      const first = inputs.find((field) => field.unit && field.name in example);
      assert.ok(
        !first || [first.label, first.unit].every((text) => Object.values(cells).includes(text)),
        `${id} has labels and units`,
      );
    }
    assert.deepEqual(page.faults, []);
  });
}

test("an inserted option that is cleared counts as left out, and one of 0 as meant", async () => {
  const page = await pane("siegel");
  await page.getByLabel("Gas temperature").fill("35");
  await verdict(page);
  await click(page, "Insert into the sheet");
  await page.getByText("Inserted at").waitFor();
  const cells = (await sheets(page)).Sheet1;
  const row = Object.keys(cells)
    .find((place) => cells[place] === "gas_temperature_c")
    .split(",")[0];
  const answer = async (output, typed) => {
    const formula = Object.values(cells).find((cell) => String(cell).includes(`"${output}"`));
    return (await invoke(page, [call(formula, { ...cells, [`${row},2`]: typed })]))[0].value.flat();
  };
  for (const [typed, options] of [
    ["", null],
    [0, "gas_temperature_c=0"],
  ]) {
    const [{ value }] = await invoke(page, [
      ["VT_SIEGEL", ["Aktivkohle", 20000, 24, 100, ROUTE, "gas_flow_nm3_h", options]],
    ]);
    assert.deepEqual(await answer("gas_flow_nm3_h", typed), value[0]);
  }
  assert.ok(!(await answer("checks", 0)).includes("zero_may_be_blank"));
});

test("filled cells are overwritten only on request", async () => {
  const page = await pane("siegel");
  await verdict(page);
  await page.evaluate(() => (excelHost.sheets.Sheet1["9,2"] = "mine"));
  await click(page, "Insert into the sheet");
  await page.getByText("is not empty").waitFor();
  assert.deepEqual(await sheets(page), { Sheet1: { "9,2": "mine" } });

  await click(page, "Use a new sheet");
  await page.getByText("Inserted at Sheet2!A1:").waitFor();
  assert.deepEqual((await sheets(page)).Sheet1, { "9,2": "mine" });

  await page.evaluate(() => (excelHost.selection.sheet = "Sheet1"));
  await click(page, "Insert into the sheet");
  await click(page, "Overwrite");
  await page.getByText("Inserted at Sheet1!A1:").waitFor();
  const { Sheet1, Sheet2 } = await sheets(page);
  assert.deepEqual(Sheet1, Sheet2);
});

test("on a Mac, the browser saves what the pane cannot", async () => {
  const page = await pane("siegel", { locale: "de-DE" });
  await verdict(page);
  await page.evaluate(() => {
    const context = Object.create(Office.context, { platform: { value: Office.PlatformType.Mac } });
    window.Office = Object.create(Office, { context: { value: context } });
  });
  await page.getByRole("button", { name: /PDF/ }).click();
  await page.getByText("Speichern Sie die Datei in Ihrem Browser.").waitFor();
  const [address] = await page.evaluate(() => excelHost.browser);
  const outside = await open(browser, address);
  const [saved] = await Promise.all([
    outside.waitForEvent("download"),
    click(outside, "Save vtcalc - Flugförderung nach Siegel.pdf"),
  ]);
  assert.match(execFileSync("pdftotext", [await saved.path(), "-"], { encoding: "utf8" }), /0,954/);

  await outside.goto(address.replace("reports", "cells"));
  await outside.getByText("names no result sheet").waitFor();
});

test("a user's text is inserted as text", async () => {
  const page = await pane("geldart");
  await page.getByLabel("Name, row 4").fill("=1+1");
  await verdict(page);
  await click(page, "Insert into the sheet");
  await page.getByText("Inserted at").waitFor();
  assert.ok(Object.values((await sheets(page)).Sheet1).includes("'=1+1"));
});

test("a route is read from whole selected columns, and an empty first column keeps its place", async () => {
  const page = await pane("siegel");
  const select = (rows) =>
    page.evaluate((grid) => {
      excelHost.sheets.Sheet1 = Object.fromEntries(
        grid.flatMap((row, r) => row.map((cell, c) => [`${r + 4},${c + 2}`, cell || ""])),
      );
      excelHost.selection = { sheet: "Sheet1", row: 0, column: 2, rows: 1_048_576, columns: 3 };
    }, rows);
  await select([
    [0, 12, 0],
    [0, 0, 1],
  ]);
  await click(page, "Read from the selection");
  await page.getByText("Rows read: 2").waitFor();
  assert.equal(await page.getByLabel("Vertical height, row 1").inputValue(), "12");

  await select(ROUTE);
  await click(page, "Read from the selection");
  await page.getByText("Rows read: 10").waitFor();
  assert.match(await verdict(page), /0\.954 bar/);

  await select([]);
  await click(page, "Read from the selection");
  await page.getByText("The selection is empty").waitFor();
});

test("the pane asks for the server's key, and the cells then work", async () => {
  const key = "a-key-for-this-test";
  const own = await serve("--api-key", key);
  try {
    const page = await open(browser, `${own.https}/addin/pane.html`, { excel: true });
    const altitude = [["VT_ALTITUDE", [0]]];
    const [refused] = await invoke(page, altitude);
    assert.equal(refused.error, "#N/A");
    assert.match(refused.message, /API key/);
    await page.getByLabel("API key").fill(key);
    await page.keyboard.press("Enter");
    await page.getByRole("heading", { name: "Pneumatic conveying" }).waitFor();
    // The standard atmosphere at sea level.
    assert.ok(Math.abs((await invoke(page, altitude))[0].value[0][0] - 1.01325) < 1e-9);
  } finally {
    await own.stop();
  }
});
