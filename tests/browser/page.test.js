// The web page, as a new user meets it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { file, launch, open, serve, verdict } from "./harness.js";
import {
  assertFits,
  click,
  download,
  field,
  follow,
  heading,
  openProject,
  PLACES,
  settled,
  show,
  visit as visitAt,
} from "./page-user.js";

let server, browser;
before(async () => ([server, browser] = await Promise.all([serve(), launch()])));
after(() => Promise.all([server.stop(), browser.close()]));
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));

const visit = (view, place) => visitAt(browser, server, view, place);

test("a first calculation works by keyboard alone, and lasts across a reload", async () => {
  const page = await visit("");
  const tabTo = async (target) => {
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      assert.ok(presses < 32, "out of the keyboard's reach");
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
  await tabTo(page.getByRole("button", { name: "Download PDF" }));

  const { example } = (await server.get("/v1/functions")).calculations[0];
  const { total_bar } = await server.post("/v1/calc/siegel", {
    ...example,
    mass_flow_kg_h: 10000,
    end_velocity_m_s: undefined,
    gas_flow_nm3_h: 700,
  });
  const shown = `${Number(total_bar.toPrecision(4))} bar`;
  assert.ok((await verdict(page)).includes(shown));
  await page.reload();
  assert.ok((await verdict(page)).includes(shown));
  assert.equal(await field(page, "Solids mass flow").inputValue(), "10 t/h");
  assert.deepEqual([page.faults, page.outside], [[], []]);
});

test("the start page finds a calculation by the trade's words", async () => {
  const page = await visit("");
  for (const [words, id] of [
    ["pressure drop", "siegel"],
    ["compressor", "blower"],
    ["Verdichter", "plant"],
    ["airlock", "rotary_valve"],
  ]) {
    await field(page, "Find a calculation").fill(words);
    assert.equal(await page.locator(`.tools a[href="#/${id}"]`).count(), 1, words);
    assert.equal(await page.locator('.tools a[href="#/altitude"]').count(), 0, words);
  }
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
  assert.match(
    await page.locator("tr", { hasText: "Solids mass flow" }).innerText(),
    /[A-Z]\d+\s+Solids mass flow\s+20000 kg\/h/,
  );
  const sheet = await download(page, "Download xlsx");
  assert.equal(sheet.name, "old-results.xlsx");
  await click(page, "Open in the form");
  assert.match(await verdict(page), /0\.954 bar/);

  await follow(page, "Workbooks");
  await page.setInputFiles("input[type=file]", file("examples/workbooks/missing_mass_flow.ods"));
  await page.getByRole("alert").filter({ hasText: "B12" }).waitFor();
  assert.deepEqual(page.faults, []);
});

test("a result downloads as PDF and as a workbook that reads back", async () => {
  const page = await visit("siegel");
  await verdict(page);
  assert.equal((await download(page, "Download PDF")).buffer.toString("latin1", 0, 5), "%PDF-");
  const sheet = await download(page, "Download xlsx");
  await follow(page, "Workbooks");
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
    await assertFits(page, id);
    assert.doesNotMatch(await page.locator("main").innerText(), /undefined|NaN|\[object/, id);
    charts[id] = await page
      .locator("figure img")
      .evaluateAll(async (images) => (await Promise.all(images.map((image) => image.decode()))).length);
  }
  assert.deepEqual([charts.siegel, charts.sweep, charts.geldart], [3, 1, 1]);
  await click(page, "English");
  await page.getByRole("link", { name: "My materials" }).waitFor();
  assert.deepEqual([page.faults, page.outside], [[], []]);
});

for (const place of [PLACES[0], PLACES[3]]) {
  test(`axe-core finds nothing in any kind of view (${place.locale}, ${place.width} px)`, async () => {
    const page = await visit("", place);
    await openProject(page);
    await page.evaluate(readFileSync(file("node_modules/axe-core/axe.min.js"), "utf8"));
    const variant = (await page.locator(".variants a").first().getAttribute("href")).slice(2, -"duty".length);
    const audit = async (view) => {
      await settled(page);
      // The rule for the size of buttons is off unless asked for.
      const { violations } = await page.evaluate(() =>
        window.axe.run({ resultTypes: ["violations"], rules: { "target-size": { enabled: true } } }),
      );
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
        [],
        view,
      );
    };
    for (const view of [
      "project",
      "",
      "materials",
      "calibrate",
      ...["report", "size", "plant", "duty"].map((step) => variant + step),
    ]) {
      await show(page, view);
      await audit(view);
    }
    await page.locator("#diameter_mm").fill("0");
    await audit("a refusal");
  });
}

test("the API explorer lists the operations, and needs nothing from the internet", async () => {
  const page = await open(browser, `${server.http}/docs`);
  await page.locator('[data-path="/v1/calc/siegel"]').waitFor();
  assert.deepEqual([page.faults, page.outside], [[], []]);
});
