// An engineer's work from end to end, in each language, in the browser and in the pane.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, before, describe, test } from "node:test";
import { launch, open, serve, verdict } from "./harness.js";
import {
  assertFits,
  cell,
  click,
  download,
  field,
  follow,
  heading,
  openProject,
  paste,
  PLACES,
  settled,
  visit,
} from "./page-user.js";

let server, browser;
before(async () => ([server, browser] = await Promise.all([serve(), launch()])));
after(() => Promise.all([server.stop(), browser.close()]));

const SOLID = { material: "Regrind 7", d50_mm: 3, particle_density_kg_m3: 950, bulk_density_kg_m3: 520 };
const ROUTE = [{ horizontal_m: 40, bends_90: 1 }, { vertical_m: 12, bends_90: 1 }, { horizontal_m: 5 }];
const PASTED_ROUTE = "40\t\t1\n\t12\t1\n5\t\t\n";
/** The runs are what the server calculates with this multiplier, so a fit must find it. */
const MULTIPLIER = 1.3;

for (const place of PLACES) {
  // The tasks build on each other, as a day's work does.
  describe(`${place.locale}, ${place.width} px`, () => {
    let page, t;
    before(async () => {
      page = await visit(browser, server, "", place);
      t = page.t;
    });
    after(() => page.context().close());

    const local = (number) => String(number).replace(".", t(".", ","));
    const enter = async (values) => {
      for (const [name, value] of Object.entries(values))
        await page.locator(`#${name}`).fill(typeof value === "number" ? local(value) : value);
    };
    const entry = async (name) => Number((await page.locator(`#${name}`).inputValue()).replace(",", "."));
    const loss = async (input) =>
      (await server.post("/v1/calc/siegel", { ...SOLID, scheme: "converged", route: ROUTE, ...input })).total_bar;
    const shownLoss = async (input) => `${local(Number((await loss(input)).toPrecision(4)))} bar`;
    const line = async () => ({
      mass_flow_kg_h: 3000,
      diameter_mm: await entry("diameter_mm"),
      gas_flow_nm3_h: await entry("gas_flow_nm3_h"),
    });
    const entries = (where = page) =>
      where.locator("form :is(input, select)").evaluateAll((all) => all.map(({ id, value }) => `${id}=${value}`));

    test("a line for a solid of my own goes from the start page to a PDF in five clicks", async () => {
      await click(page, t(/^Design a new line/, /^Neue Leitung auslegen/));
      await enter({ ...SOLID, mass_flow_kg_h: "3 t/h" });
      await paste(cell(page, 1, "horizontal_m"), PASTED_ROUTE);
      await cell(page, 3, "horizontal_m").waitFor();
      await assertFits(page, "duty");
      await click(page, t("Next: Size", "Weiter: Auslegung"));
      await enter({ max_pressure_bar: 0.6 });
      assert.match(await verdict(page), /DN\d+/);
      await assertFits(page, "size");
      await click(page, t(/^Take the best/, /^Beste Auslegung/));
      await page.locator("[aria-current=step]", { hasText: t("Plant", "Anlage") }).waitFor();
      assert.ok((await verdict(page)).includes(await shownLoss(await line())));
      await assertFits(page, "plant");
      await click(page, t("Next: Report", "Weiter: Bericht"));
      await enter({
        "head-name": "Mühle <Süd>",
        "head-company": "Example Engineering",
        "head-author": "QA",
        "head-revision": "C7",
      });
      await assertFits(page, "report");
      const { name, buffer } = await download(page, t("Download PDF", "PDF herunterladen"));
      assert.equal(name, `Mühle _Süd_ - ${t("Variant", "Variante")} 1 - ${t("Plant", "Anlage")}.pdf`);
      const text = execFileSync("pdftotext", ["-l", "1", "-", "-"], { input: buffer, encoding: "utf8" });
      for (const expected of ["Mühle <Süd>", "Example Engineering", "QA", "C7", SOLID.material, "kW"])
        assert.ok(text.includes(expected), expected);
    });

    test("four pasted runs become a solid, which my line takes", async () => {
      const rig = { diameter_mm: 70.9, altitude_correction: false, friction_multiplier: MULTIPLIER };
      const runs = await Promise.all(
        [
          [1000, 24],
          [1500, 26],
          [2000, 28],
          [2500, 30],
        ].map(async ([flow, speed]) =>
          [flow, speed, await loss({ ...rig, mass_flow_kg_h: flow, end_velocity_m_s: speed })].map(local).join("\t"),
        ),
      );
      await follow(page, "Start");
      await click(page, t(/^Fit my tests/, /^Versuche auswerten/));
      await paste(cell(page, 1, "case.mass_flow_kg_h", "runs"), runs.join("\r\n"));
      await enter({ ...SOLID, diameter_mm: rig.diameter_mm, "fitted-name": "Regrind 7, tested" });
      await paste(cell(page, 1, "horizontal_m"), PASTED_ROUTE);
      await cell(page, 3, "horizontal_m").waitFor();
      await assertFits(page, "fit");
      await click(page, t("Keep the solid", "Schüttgut speichern"));
      await click(page, t("Use in “Variant 1”", "In „Variante 1“ verwenden"));
      assert.equal(await page.locator("#material").inputValue(), "Regrind 7, tested");
      assert.ok(Math.abs((await entry("friction_multiplier")) - MULTIPLIER) < 1e-4);
      assert.ok(
        (await verdict(page)).includes(await shownLoss({ ...(await line()), friction_multiplier: MULTIPLIER })),
      );
    });

    test("US units and back change no number", async () => {
      const [before, result, bore] = [await entries(), await verdict(page), await entry("diameter_mm")];
      await page.locator("#units").click();
      await page.locator(".results[aria-busy=false] .verdict", { hasText: "psi" }).waitFor();
      // An inch is 25.4 mm and a foot 0.3048 m, by definition.
      assert.ok(Math.abs((await entry("diameter_mm")) * 25.4 - bore) < 0.0005 * 25.4);
      assert.equal(await cell(page, 1, "horizontal_m").inputValue(), local("131.2"));
      await assertFits(page, "US units");
      await enter({ altitude_m: 1000 });
      await page.locator("#units").click();
      await page.locator(".results[aria-busy=false] .verdict", { hasText: "bar" }).waitFor();
      assert.equal(await entry("altitude_m"), 304.8);
      await enter({ altitude_m: "" });
      assert.deepEqual([await entries(), await verdict(page)], [before, result]);
    });

    test("three variants are compared, and come back from their file and from a link", async () => {
      for (const flow of [2000, 2500]) {
        await click(page, t("Duplicate", "Duplizieren"));
        await enter({ "variant-name": `<b>${flow}</b>`, mass_flow_kg_h: flow });
      }
      const [last, result] = [await entries(), await verdict(page)];
      await click(page, t("Copy a link", "Link kopieren"));
      const link = await page.locator(".notice input").inputValue();
      await follow(page, t("Project", "Projekt"));
      await page.locator("#comparison[aria-busy=false]").waitFor();
      await assertFits(page, "comparison");
      const compared = await page.locator("#comparison").innerText();
      assert.match(compared, /<b>2000<\/b>\s+<b>2500<\/b>.*3000\s+2000\s+2500/s);
      assert.ok(compared.includes(/[\d.,]+(?= bar)/.exec(result)[0]));
      const saved = await download(page, t("Save the project as a file", "Projekt als Datei speichern"));

      // The stand-in for Excel keeps its workbook in the session's storage.
      await page.evaluate(() => (localStorage.clear(), sessionStorage.clear()));
      await page.reload();
      await heading(page, t("Unnamed project", "Unbenanntes Projekt"));
      await openProject(page, saved);
      await settled(page);
      assert.equal(await page.locator("#comparison").innerText(), compared);
      assert.deepEqual(
        (await download(page, t("Save the project as a file", "Projekt als Datei speichern"))).buffer.toString(),
        saved.buffer.toString(),
      );

      const elsewhere = await open(browser, link, { locale: place.locale });
      assert.equal(await verdict(elsewhere), result);
      assert.equal(await field(elsewhere, t("Variant", "Variante")).inputValue(), "<b>2500</b>");
      assert.deepEqual(await entries(elsewhere), last);
      assert.deepEqual([page.faults, elsewhere.faults, elsewhere.outside], [[], [], []]);
      await elsewhere.context().close();
    });
  });
}
