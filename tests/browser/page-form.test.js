// Typing and pasting into a form.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { launch, ROUTE, serve, verdict } from "./harness.js";
import { cell, click, field, follow, heading, paste, show, visit } from "./page-user.js";

let server, browser, page;
before(async () => {
  [server, browser] = await Promise.all([serve(), launch()]);
  page = await visit(browser, server, "", { width: 1366, height: 768 });
});
after(() => Promise.all([server.stop(), browser.close()]));

/** All tests share one page, and each starts from an example. The manual prints 0.954 bar for Siegel's. */
async function example(id = "siegel") {
  await show(page, id);
  await click(page, "Example");
  await verdict(page);
}
const column = (name) =>
  page.locator(`[data-column="${name}"]`).evaluateAll((inputs) => inputs.map((input) => input.value));

test("all faults show at once, stay text, and leave no old figure in sight", async () => {
  await example();
  await field(page, "Bore").fill("0.1");
  assert.match(await verdict(page), /Not calculated.*looks like metres.*100/s);
  assert.equal(await page.locator(".results :is(dl, img, table):visible").count(), 0);
  await field(page, "Altitude").fill("high");
  await cell(page, 3, "vertical_m").fill("<img src=x>");
  assert.match(await verdict(page), /Not calculated/);
  assert.deepEqual(await page.locator("[aria-invalid=true]").evaluateAll((inputs) => inputs.map(({ id }) => id)), [
    "diameter_mm",
    "route-2-vertical_m",
    "altitude_m",
  ]);
  await field(page, "Bore").fill("100");
  assert.match(await verdict(page), /<img src=x>/);
  assert.equal(await page.locator("img[src=x]").count(), 0);
});

test("on the way to a number nothing jumps, and the verdict stays in sight", async () => {
  await example();
  const entry = field(page, "Gas temperature");
  await entry.focus();
  const layout = async () =>
    [(await entry.boundingBox()).y, (await page.locator(".results").boundingBox()).height].map(Math.round);
  const before = await layout();
  await entry.fill("-");
  assert.match(await verdict(page), /Not calculated/);
  assert.deepEqual(await layout(), before);
  await page.keyboard.type("5");
  await verdict(page);
  const [bar, next, foot] = await Promise.all(
    [page.locator(".bar:visible"), field(page, "Solids temperature"), page.locator("footer")].map((part) =>
      part.boundingBox(),
    ),
  );
  assert.ok((await page.evaluate(() => scrollY)) > 300 && bar.y >= 0 && bar.y < 20);
  assert.ok(next.y + next.height <= foot.y, "the help covers the next field");
});

test("an unsafe line leads with its verdict and a remedy", async () => {
  await example();
  await field(page, "Material").fill("Weizen");
  await field(page, "End velocity").fill("6");
  assert.match(await verdict(page), /^Not permitted.*will block.*Raise/s);
  await page.getByText(/d50 3\.9\smm/).waitFor();
});

test("an unlikely value gets a note, and messages name fields by their labels", async () => {
  await example("plant");
  assert.doesNotMatch(await verdict(page), /\w_\w|=false/);
  await field(page, "Gas temperature").fill("293");
  assert.match(await verdict(page), /Note: .*293/);
  assert.match(await page.locator(".bar").textContent(), /Unlikely input/);
});

test("a route shows the trade's parts, and a blower's curve gives the operating point", async () => {
  await show(page, "");
  await click(page, /^What can my plant do/);
  await paste(cell(page, 1, "pressure_difference_bar", "blower_curve"), "0.2\t1330\n0.8\t1190");
  await paste(cell(page, 1, "horizontal_m"), "Horizontal\tbends_45\tbend_kind\those_m\n40\t1\tshort\t\n\t\t\t8\n");
  for (const [label, entry] of [
    ["Material", "Wheat"],
    ["Solids mass flow", "6 t/h"],
    ["Bore", "DN100"],
  ])
    await field(page, label).fill(entry);
  assert.match(
    await verdict(page),
    /Highest throughput\s+\d+ kg\/h.*Line loss [\d.]+ bar \([\d.]+ to [\d.]+ bar by \d methods\)/s,
  );
  assert.deepEqual(await Promise.all(["bends_45", "bend_kind", "hose_m"].map(column)), [
    ["1", ""],
    ["short", ""],
    ["", "8"],
  ]);
  assert.equal(await page.locator(".sketch :is(.hose, .bend.short)").count(), 2);
});

test("one reading of the gauge is fitted, and the fit stays when the plant is changed", async () => {
  await show(page, "");
  await click(page, /^What can my plant do/);
  await paste(cell(page, 1, "pressure_difference_bar", "blower_curve"), "0\t1380\n0.8\t1190");
  await paste(cell(page, 1, "horizontal_m"), "Element\tLength\nPipe\t60\n15 x bend 90°\t\nRiser 1\t18\n");
  await page.getByText(/in doubt: “Riser 1”/).waitFor();
  for (const [label, entry] of [
    ["Material", "Wheat"],
    ["Bore", "DN100"],
    ["Gauge at the blower", "900 mbar"],
  ])
    await field(page, label).fill(entry);
  assert.match(await verdict(page), /Enter “Throughput at that reading”/);
  await field(page, "Throughput at that reading").fill("4 t/h");
  assert.match(await verdict(page), /Still to enter\s+Enter the plant as it ran/);
  await click(page, "Fit to this reading");
  await page.getByText("The reading of 0.9 bar is not on the blower's curve").waitFor();
  await field(page, "Gauge at the blower").fill("550 mbar");
  const fit = async () => {
    await click(page, "Fit to this reading");
    await page.locator(".verdict", { hasText: /against 0\.550? bar/ }).waitFor();
  };
  const unfold = () => page.locator("summary", { hasText: "Duty and route" }).click();
  await fit();
  assert.match(await verdict(page), /Highest throughput\s+\d+ kg\/h.*against 0\.550? bar.*fitted to 1 run/s);
  await unfold();
  await cell(page, 1, "horizontal_m").fill("90");
  assert.match(await verdict(page), /against 0\.[67].*fitted to 1 run/s);
  await fit();
  await page.reload();
  assert.match(await verdict(page), /against 0\.550? bar.*fitted to 1 run/s);
  await unfold();
  await field(page, "Material").fill("Barley");
  assert.match(await verdict(page), /Enter the plant as it ran/);
});

test("an enquiry for two silos is designed, and goes on as a variant with the same motor", async () => {
  await show(page, "design");
  const route = "Horizontal\tVertical\tBends\tDestination\n50\t0\t1\t\n0\t15\t2\tA\n20\t0\t0\t\n0\t12\t2\tB\n";
  await paste(cell(page, 1, "horizontal_m"), route);
  await page.getByText("Rows read: 4").waitFor();
  const [, motor] = /([\d.]+) kW/.exec(await verdict(page));
  assert.equal(await page.locator(".sketch polyline").count(), 2);
  await click(page, "Go on as a variant");
  await page.getByRole("heading", { name: "Whole plant", level: 1 }).waitFor();
  await verdict(page);
  await page.getByText(`Motor ${motor} kW`).waitFor();
});

test("a pasted table that is read late leaves the cursor where the user has gone", async () => {
  await show(page, "");
  await click(page, /^What can my plant do/);
  const held = new Promise((resolve) => page.route((url) => url.pathname.includes("/tables"), resolve, { times: 1 }));
  await paste(cell(page, 1, "horizontal_m"), "Horizontal\tVertical\n41\t7\n");
  const request = await held;
  await field(page, "Bore").fill("DN");
  await request.continue();
  await page.waitForFunction(() => document.getElementById("route-0-horizontal_m").value === "41");
  await page.keyboard.type("80");
  assert.equal(await field(page, "Bore").inputValue(), "DN80");
});

test("a constant leaves with its material or its method, and can be had back", async () => {
  await example();
  await field(page, "Material").fill("Cement");
  const plain = await verdict(page);
  await example();
  await page.getByText("Constants of the method").click();
  await page.locator("#friction_coefficient_1_m").fill("0.02");
  await page.locator("#friction_multiplier").fill("0.8");
  await field(page, "Material").fill("Cement");
  assert.equal(await verdict(page), plain);
  await click(page, "Keep them");
  assert.notEqual(await verdict(page), plain);
  assert.equal(await page.locator("#friction_coefficient_1_m").inputValue(), "0.02");

  await click(page, "Go on as a variant");
  await field(page, "Method").selectOption("stegmaier");
  await page.getByText("Removed with the earlier method").waitFor();
  assert.equal(await page.locator("#friction_multiplier").inputValue(), "");
});

test("sizing shows the constants of the chosen method alone", async () => {
  await example("size");
  const { calculations } = await server.get("/v1/functions");
  for (const { id, inputs } of calculations.filter(({ family }) => family === "line")) {
    await field(page, "Method").selectOption(id);
    const shown = await page
      .locator('[data-name="Constants of the method"] :is(input, select)')
      .evaluateAll((all) => all.map(({ name }) => name));
    assert.deepEqual(
      shown.sort(),
      inputs
        .filter(({ section }) => section === "Constants of the method")
        .map(({ name }) => name)
        .sort(),
      id,
    );
  }
});

test("a pasted column lands where it is pasted, and a whole route replaces the table", async () => {
  await example();
  const level = await column("horizontal_m");
  await paste(cell(page, 2, "vertical_m"), "3\r\n4,5\r\n");
  assert.deepEqual((await column("vertical_m")).slice(0, 4), ["", "3", "4.5", ""]);
  assert.deepEqual(await column("horizontal_m"), level);
  await click(page, "Undo");

  await paste(cell(page, 1, "horizontal_m"), "Horizontal [m]\tVertikal [m]\tBögen\r\n12,5\t\t\r\n\t\t1\r\n\t4\t\r\n");
  await page.getByRole("img", { name: "Route: 12.5 m along, 4 m up" }).waitFor();
  await click(page, "Undo");
  assert.match(await verdict(page), /0\.954 bar/);
  await paste(cell(page, 1, "horizontal_m"), "5\t0\t0\nfive\t0\t0\n");
  await page.getByRole("alert").filter({ hasText: "five" }).waitFor();
  assert.equal((await column("horizontal_m")).length, ROUTE.length);
});

test("the columns of runs without a header can be named afterwards", async () => {
  await example("calibrate");
  await paste(page.locator("#runs-0-case\\.mass_flow_kg_h"), "A\t4000\t900\t0.19\nB\t6000\t950\t0.27\n");
  await page.getByLabel("Column 3").selectOption("Gas flow");
  assert.deepEqual(
    await Promise.all(["name", "case.gas_flow_nm3_h", "case.end_velocity_m_s", "measured_total_bar"].map(column)),
    [["A", "B"], ["900", "950"], [], ["0.19", "0.27"]],
  );
  assert.doesNotMatch(await verdict(page), /Not calculated/);
});

test("headings or their units decide the columns of runs, and one that is not understood is left out aloud", async () => {
  await example("calibrate");
  const runs = () =>
    Promise.all(
      ["name", "case.mass_flow_kg_h", "case.gas_flow_nm3_h", "case.end_velocity_m_s", "measured_total_bar"].map(
        async (name) => (await column(name))[0] ?? "",
      ),
    );
  for (const [text, expected, leftOut] of [
    [
      "Durchsatz [t/h]\tLuftmenge [Nm³/h]\tDruckverlust [mbar]\n2\t230\t295",
      ["", "2 t/h", "230 Nm³/h", "", "295 mbar"],
    ],
    [
      "Versuch\tDruckverlust in mbar\tLuftmenge Nm³/h\tDurchsatz (t/h)\n1\t295\t230\t2",
      ["1", "2 t/h", "230 Nm³/h", "", "295 mbar"],
    ],
    ["Q\tG\tP\nNm³/h\tt/h\tmbar\n230\t2\t295", ["", "2 t/h", "230 Nm³/h", "", "295 mbar"]],
    ["Zuluft [kg/h]\tv [m/s]\tdp [mbar]\n300\t25\t295", ["", "", "", "", "295 mbar"], "Zuluft [kg/h]; v [m/s]"],
  ]) {
    await click(page, "Clear");
    await paste(cell(page, 1, "case.mass_flow_kg_h", "runs"), text);
    await page.getByText("Rows read: 1.").waitFor();
    assert.deepEqual(await runs(), expected, text);
    assert.equal(/left out: (.*)\. Choose/.exec(await page.locator(".editor .notice").innerText())?.[1], leftOut);
  }
});

test("arrows move between cells, and a removed row and a cleared form come back, even after a reload", async () => {
  await example();
  await cell(page, 1, "horizontal_m").focus();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowRight", "7"]) await page.keyboard.press(key);
  assert.equal(await cell(page, 3, "vertical_m").inputValue(), "7");
  const typed = await verdict(page);
  await click(page, "Remove row 5");
  await click(page, "Example");
  await click(page, "Clear");
  assert.match(await verdict(page), /^Still to enter\s+Material\s+Solids mass flow\s+End velocity\s+Bore\s+Route$/);
  await page.reload();
  for (let step = 0; step < 3; step++) await click(page, "Undo the last change");
  assert.equal(await verdict(page), typed);
});

test("sizing asks for its limit, and going back to the duty keeps the plant's inputs", async () => {
  await example();
  await click(page, "Size it for me");
  assert.match(await verdict(page), /^Still to enter\s+Highest pressure loss$/);
  await follow(page, "Plant");
  await page.locator("#air_pipe_length_m").fill("17");
  await page.goBack();
  await page.goBack();
  await heading(page, "Duty and route");
  await field(page, "Solids mass flow").fill("15000");
  await click(page, "Next: Plant");
  assert.deepEqual(
    [await page.locator("#air_pipe_length_m").inputValue(), await page.locator("#mass_flow_kg_h").inputValue()],
    ["17", "15000"],
  );
  await field(page, "More questions").selectOption("capacity");
  await page.locator("#max_pressure_bar").waitFor();
  assert.match(await verdict(page), /^Still to enter\s+Highest pressure loss$/);
});

test("a number keeps its meaning when the language changes", async () => {
  await example();
  await field(page, "Solids mass flow").fill("12,500 kg/h");
  await cell(page, 5, "horizontal_m").fill("80.125");
  const [loss] = /[\d.]+ bar/.exec(await verdict(page));
  await click(page, "Deutsch");
  await heading(page, /Siegel$/);
  await page.getByText(loss.replace(".", ",")).first().waitFor({ state: "attached" });
  assert.deepEqual(
    [await page.locator("#mass_flow_kg_h").inputValue(), await cell(page, 5, "horizontal_m").inputValue()],
    ["12500 kg/h", "80,125"],
  );
  await click(page, "English");
  assert.deepEqual([page.faults, page.outside], [[], []]);
});
