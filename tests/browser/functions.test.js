// The sheet functions, through Microsoft's office.js and the real server.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import Ajv from "ajv-draft-04";
import { file, invoke, launch, open, ROUTE, serve } from "./harness.js";

let server, browser, page;
const pane = (at, options) => open(browser, `${at.https}/addin/pane.html`, { excel: true, ...options });
const siegel = (...rest) => ["VT_SIEGEL", ["Aktivkohle", 20000, 24, 100, ROUTE, ...rest]];
const isPrinted = (answer) => assert.ok(Math.abs(answer.value?.[0][0] - 0.954) < 0.0005, JSON.stringify(answer));

before(async () => {
  [server, browser] = await Promise.all([serve(), launch()]);
  page = await pane(server);
});
after(() => Promise.all([server.stop(), browser.close()]));

function countRequests(on) {
  const seen = { count: 0 };
  on.on("request", (request) => (seen.count += request.url().includes("/v1/cells")));
  return seen;
}

test("the manual's example gives its printed 0.954 bar, however it is typed", async () => {
  const padded = [
    [0, 0, 0],
    ...ROUTE.slice(0, 4),
    [null, null, null],
    ["", "", ""],
    ...ROUTE.slice(4),
    ...Array(50_000).fill([0, 0, 0]),
  ];
  const answers = await invoke(page, [
    siegel(),
    siegel(null, null),
    siegel(0, [[0]]),
    ["VT_SIEGEL", [[["Activated carbon"]], "20 t/h", "24,0", 100, padded]],
    ["SIEGEL", siegel()[1]],
  ]);
  answers.forEach(isPrinted);
});

/** The answers to a workbook's calls on opening, while `script` handles each request for one of our scripts. */
async function opening(script) {
  const prepare = async (fresh) => {
    await fresh.addInitScript((calls) => (window.callsOnOpening = calls), [siegel(), siegel("total_bar")]);
    await fresh.route("**/addin/**/*.js", script);
  };
  const other = await pane(server, { prepare });
  await other.waitForFunction(() => excelHost.onOpening.answers);
  return other.evaluate(() => excelHost.onOpening.answers);
}

test("a workbook's cells calculate on opening, however slowly the scripts load", async () => {
  for (const delay of [0, 150, 600])
    (await opening((route) => setTimeout(() => route.continue(), delay))).forEach(isPrinted);
});

test("if a script does not load, the cells say so", async () => {
  const answers = await opening((route) =>
    route.request().url().endsWith("batcher.js") ? route.abort() : route.continue(),
  );
  assert.ok(
    answers.every(({ error, message }) => error === "#N/A" && message.includes("restart Excel")),
    JSON.stringify(answers),
  );
});

test("cells that ask for the same table fetch it once, even if Excel hands them over in parts", async () => {
  const other = await pane(server);
  await other.clock.install();
  await other.clock.pauseAt(Date.now() + 60_000);
  let calls = 0;
  other.on(
    "request",
    (request) => (calls += request.url().includes("/v1/cells") ? request.postDataJSON().calls.length : 0),
  );
  async function ask(count) {
    let answers;
    invoke(other, Array(count).fill(siegel("profile"))).then((all) => (answers = all));
    // office.js needs its timers, but the pause between the parts must not depend on this machine's load.
    while (!answers) await other.clock.runFor(5).then(() => new Promise((resume) => setTimeout(resume, 50)));
    return answers;
  }
  const answers = [...(await ask(200)), ...(await ask(200))];
  assert.ok(answers.every(({ value }) => value.length === ROUTE.length + 1));
  assert.equal(calls, 1);
  await other.clock.runFor(10_000);
  await ask(1);
  assert.equal(calls, 2);
});

test("a blank option, which arrives as 0, is left out or gets a caution", async () => {
  const [slip, status, checks] = await invoke(page, [
    siegel(0, [["slip", 0]]),
    ...["status", "checks"].map((output) => siegel(output, [["feed_acceleration", 0]])),
  ]);
  isPrinted(slip);
  assert.notEqual(status.value[0][0], "ok");
  assert.ok(checks.value.flat().includes("zero_may_be_blank"));
});

test("a profile spills a full rectangle", async () => {
  const [{ value }] = await invoke(page, [siegel("profile")]);
  assert.equal(value.length, ROUTE.length + 1);
  assert.ok(value.every((row) => row.length === value[0].length));
  assert.ok(value[0].every((cell) => typeof cell === "string"));
  assert.ok(
    value
      .slice(1)
      .flat()
      .every((cell) => Number.isFinite(cell) || cell === ""),
  );
});

test("10,000 different cells get their own answers in at most 20 requests", async () => {
  const flows = Array.from({ length: 10_000 }, (_, index) => 5000 + index);
  const requests = countRequests(page);
  const answers = await invoke(
    page,
    flows.map((flow) => ["VT_SIEGEL", ["Aktivkohle", flow, 24, 100, ROUTE, "loading"]]),
  );
  assert.ok(requests.count >= 1 && requests.count <= 20, `${requests.count} requests`);
  // Invariant: at one gas flow, the loading is in proportion to the mass flow.
  const perFlow = answers[0].value[0][0] / flows[0];
  answers.forEach(({ value }, index) =>
    assert.ok(Math.abs(value[0][0] / flows[index] / perFlow - 1) < 1e-9, `cell ${index}`),
  );
});

test("a bad cell shows its reason, harms no other, and is listed in the pane", async () => {
  const [first, misspelt, choked, unreadable, last] = await invoke(page, [
    siegel(),
    ["VT_SIEGEL", ["Aktivkole", 20000, 24, 100, ROUTE]],
    ["VT_SIEGEL_VACUUM", ["Aktivkohle", 90000, 24, 100, ROUTE]],
    ["VT_SIEGEL", ["\ud800", { type: "Error" }, 24, 100, ROUTE]],
    siegel(),
  ]);
  [first, last].forEach(isPrinted);
  assert.deepEqual([misspelt.error, choked.error, unreadable.error], ["#VALUE!", "#N/A", "#VALUE!"]);
  assert.match(misspelt.message, /Aktivkohle/);
  await page.getByRole("link", { name: "Errors" }).click();
  assert.match(await page.locator(".errors li", { hasText: "Aktivkole" }).innerText(), /#VALUE! VT_SIEGEL\s+Sheet1!A2/);
  await page.getByRole("button", { name: "Calculate all cells again" }).click();
  await page.waitForFunction(() => excelHost.calculated === "Full");
});

test("a cancelled cell harms no other", async () => {
  const answer = await page.evaluate(async (call) => {
    const [dropped, kept] = excelHost.invoke([call, call]);
    excelHost.cancel(dropped.id);
    return kept;
  }, siegel());
  isPrinted(answer);
});

test("a busy server, a proxy's size limit and used-up work only delay the answers", async () => {
  const other = await pane(server);
  let turn = 0;
  await other.route("**/v1/cells*", (route) => {
    const { calls } = route.request().postDataJSON();
    if (++turn === 1) return route.fulfill({ status: 503 });
    if (calls.length > 4) return route.fulfill({ status: 413 });
    if (calls.length > 2)
      return route.fulfill({ json: { results: calls.map(() => ({ error: { code: "batch_limit_exceeded" } })) } });
    return route.continue();
  });
  (
    await invoke(
      other,
      Array.from({ length: 8 }, (_, index) => siegel("total_bar", " ".repeat(index))),
    )
  ).forEach(isPrinted);
  assert.ok(turn > 4, `${turn} requests`);
});

test("German Excel gets German reasons", async () => {
  const [answer] = await invoke(await pane(server, { locale: "de-DE" }), [
    ["VT_SIEGEL", ["Aktivkohle", 20000, 24, 0.1, ROUTE]],
  ]);
  assert.match(answer.message, /sieht nach Metern aus.*100/);
});

test("with the server down every cell shows #N/A, and the pane says why", async () => {
  const own = await serve();
  const other = await pane(own);
  await other.getByText("Server connected").waitFor();
  await own.stop();
  const answers = await invoke(
    other,
    Array.from({ length: 6000 }, (_, index) => ["VT_ALTITUDE", [index / 10]]),
  );
  assert.ok(answers.every(({ error, message }) => error === "#N/A" && message.includes("vtcalc serve")));
  await other.getByText("Server not reachable").waitFor();
});

test("a server that never answers leaves no cell busy", async () => {
  const other = await pane(server);
  await other.clock.install();
  await other.route("**/v1/cells*", () => {});
  const sent = other.waitForRequest("**/v1/cells*");
  const answers = invoke(other, [siegel()]);
  await sent;
  await other.clock.fastForward("05:00");
  assert.equal((await answers)[0].error, "#N/A");
});

test("the metadata fits Microsoft's schema in both languages, and every function answers", async () => {
  const schema = JSON.parse(
    readFileSync(
      file("node_modules/@microsoft/app-manifest/build/json-schemas/teams/v1.30/MicrosoftTeams.schema.json"),
      "utf8",
    ),
  );
  const fits = new Ajv({ strict: false, logger: false }).compile({
    definitions: schema.definitions,
    $ref: "#/definitions/extensionFunction",
  });
  const [english, german] = await Promise.all(
    ["en", "de"].map(async (lang) => (await server.get(`/addin/functions.json?lang=${lang}`)).functions),
  );
  // That schema has the options inline, and no type for the result.
  for (const { options, result, ...rest } of [...english, ...german]) {
    assert.ok(
      fits({ ...rest, ...options, result: { dimensionality: result.dimensionality } }),
      `${rest.name}: ${JSON.stringify(fits.errors)}`,
    );
  }
  assert.deepEqual(
    german.map(({ id }) => id),
    english.map(({ id }) => id),
  );
  const answers = await invoke(
    page,
    english.map(({ id }) => [id, []]),
  );
  assert.deepEqual(
    answers.filter((answer) => !answer.value && !(answer.error === "#VALUE!" && answer.message)),
    [],
  );
  assert.deepEqual(page.faults, []);
});
