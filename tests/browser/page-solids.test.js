// A solid of the user's, in a line and in My materials.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { launch, serve, verdict } from "./harness.js";
import { click, follow, openProject, settled, visit } from "./page-user.js";

let server, browser;
before(async () => ([server, browser] = await Promise.all([serve(), launch()])));
after(() => Promise.all([server.stop(), browser.close()]));

const SOLID = {
  material: "Regrind",
  d50_mm: 3,
  particle_density_kg_m3: 950,
  bulk_density_kg_m3: 520,
  method: "siegel",
  scheme: "converged",
};
const LINE = {
  ...SOLID,
  d50_mm: "3 mm",
  mass_flow_kg_h: 3000,
  diameter_mm: 83.1,
  end_velocity_m_s: 28,
  route: [{ horizontal_m: 40, bends_90: 1 }],
};

/** A line from before its solid was fitted. */
async function olderVariant(context) {
  const page = await visit(browser, server, "");
  context.after(() => page.context().close());
  const project = {
    kind: "vtcalc-project",
    format: 1,
    head: {},
    variants: [{ name: "Older", values: LINE }],
    tools: {},
    solids: [{ name: "Regrind", values: { ...SOLID, friction_multiplier: 1.5 } }],
  };
  await openProject(page, {
    name: "a.vtcalc.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(project)),
  });
  assert.match(await page.locator("#comparison").innerText(), /differs from the saved solid/);
  await follow(page, "Older");
  await settled(page);
  return page;
}
const multiplier = (page) => page.locator("#friction_multiplier").inputValue();

test("a line overwrites a fitted solid only after asking, and that can be undone", async (context) => {
  const page = await olderVariant(context);
  const saved = () =>
    page.evaluate(async () => (await import("/addin/work/solids.js")).mySolid("Regrind").values.friction_multiplier);
  await click(page, /^Overwrite the saved solid/);
  assert.match(await page.locator(".notice.failed").innerText(), /Friction multiplier: saved 1\.5, here not given/);
  await click(page, "Cancel");
  assert.equal(await saved(), 1.5);
  await click(page, /^Overwrite the saved solid/);
  await click(page, "Overwrite");
  assert.equal(await saved(), undefined);
  await click(page, "Undo");
  assert.equal(await saved(), 1.5);
});

test("a line says that its saved solid differs, and takes it by a click or by its name", async (context) => {
  const page = await olderVariant(context);
  await follow(page, "Plant");
  await page.locator("#air_pipe_length_m").waitFor();
  const unfitted = await verdict(page);
  assert.deepEqual(await page.locator(".unlike li:visible").allInnerTexts(), [
    "Friction multiplier: saved 1.5, here not given",
  ]);
  await click(page, "Take the saved values");
  assert.notEqual(await verdict(page), unfitted);
  assert.deepEqual([await multiplier(page), await page.locator(".unlike").count()], ["1.5", 0]);

  await click(page, "Undo");
  await follow(page, "Duty and route");
  await page.locator("#material:visible").fill("Regrind");
  assert.equal(await multiplier(page), "1.5");
  await click(page, "Keep the earlier ones");
  assert.deepEqual([await multiplier(page), await page.locator(".unlike").count(), page.faults], ["", 1, []]);
});

test("an edited name keeps the solid's values, and another name does not", async (context) => {
  const page = await olderVariant(context);
  await click(page, "Take the saved values");
  await page.locator("#material").press("End");
  await page.keyboard.type(" B");
  assert.deepEqual([await multiplier(page), await page.locator("#d50_mm").inputValue()], ["1.5", "3"]);
  await page.locator("#material").fill("Weizenkörner");
  await page.getByText("The library's “Wheat”: ").waitFor();
  assert.deepEqual([await multiplier(page), await page.locator("#d50_mm").inputValue()], ["", ""]);
});
