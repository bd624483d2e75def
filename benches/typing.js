// Times a key typed into a route of 100 rows, in a project of one such variant and of fifty. It prints JSON for benches/run.py.

import { launch, serve, verdict } from "../tests/browser/harness.js";
import { openProject, PLACES, visit } from "../tests/browser/page-user.js";

const [ROUNDS, KEYS] = [15, 20];
const [server, browser] = await Promise.all([serve(), launch()]);
const route = Array.from({ length: 100 }, (_, row) =>
  row % 10 === 9 ? { vertical_m: 1, bends_90: 1 } : { horizontal_m: 1 },
);
const values = {
  method: "siegel",
  scheme: "converged",
  material: "Wheat",
  mass_flow_kg_h: 5000,
  end_velocity_m_s: 32,
  diameter_mm: 107.9,
  route,
};

async function inProject(place, count) {
  const variants = Array.from({ length: count }, (_, index) => ({ name: `Variant ${index + 1}`, values }));
  const project = { kind: "vtcalc-project", format: 1, head: {}, variants, tools: {}, solids: [] };
  const page = await visit(browser, server, "", place);
  await openProject(page, {
    name: "project.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(project)),
  });
  await page.locator(".variants a").first().click();
  return page;
}

/** All that a key sets off at once: the entry, storing it, and the layout. Each round begins a new step of undo. */
const secondsPerKey = (page, row) =>
  page.locator(`#route-${row}-horizontal_m`).evaluate((input, keys) => {
    input.focus();
    const start = performance.now();
    for (let key = 0; key < keys; key++) {
      input.value = String(1 + (key % 9));
      input.dispatchEvent(new Event("input", { bubbles: true }));
      input.getBoundingClientRect();
    }
    return (performance.now() - start) / 1000 / keys;
  }, KEYS);

const figures = {};
for (const [name, place] of [
  ["browser", PLACES[0]],
  ["pane", PLACES[1]],
]) {
  const pages = [await inProject(place, 1), await inProject(place, 50)];
  const times = pages.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, page] of pages.entries()) {
      times[index].push(await secondsPerKey(page, round));
      await verdict(page);
    }
  }
  figures[name] = times.map((list) => Math.min(...list));
  await Promise.all(pages.map((page) => page.context().close()));
}
console.log(JSON.stringify(figures));
await Promise.all([browser.close(), server.stop()]);
