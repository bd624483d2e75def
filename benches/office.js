// Times 10,000 cells through office.js, against our server and against one that only answers constants. It prints JSON
// for benches/run.py: office.js ROUTE [GROWTH]. Each cell's route starts GROWTH metres longer than the one before.

import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { launch, open, serve } from "../tests/browser/harness.js";

const [route, growth = 0] = process.argv.slice(2).map((word) => JSON.parse(word));
const [server, browser] = await Promise.all([serve(), launch()]);
const constant = createServer(async (request, response) => {
  if (request.method === "POST") {
    const count = (await text(request)).split('"function"').length - 1;
    return response.end(`{"results":[${Array(count).fill('{"value":1}')}]}`);
  }
  const file = await fetch(server.http + request.url);
  response
    .writeHead(file.status, { "content-type": file.headers.get("content-type") })
    .end(Buffer.from(await file.arrayBuffer()));
});
await once(constant.listen(0, "127.0.0.1"), "listening");

const origins = { ours: server.http, constant: `http://127.0.0.1:${constant.address().port}` };
const pages = await Promise.all(
  Object.values(origins).map((origin) => open(browser, `${origin}/addin/pane.html`, { excel: true })),
);
// Playwright's interception would hold up every request.
await Promise.all(pages.map((page) => page.context().unrouteAll()));
// Single rounds scatter widely on either side, so the median counts, not the best.
const times = { ours: [], constant: [] };
for (let round = 0; round < 5; round++) {
  for (const [index, name] of Object.keys(origins).entries()) {
    const seconds = await pages[index].evaluate(
      async ([[[first, ...rest], ...others], step]) => {
        const calls = Array.from({ length: 10_000 }, (_, cell) => [
          "VT_SIEGEL",
          ["Aktivkohle", 10_001 + cell, 24, 100, [[first + cell * step, ...rest], ...others]],
        ]);
        const start = performance.now();
        if ((await Promise.all(excelHost.invoke(calls))).some((answer) => answer.error))
          throw new Error("A cell failed.");
        return (performance.now() - start) / 1000;
      },
      [route, growth],
    );
    times[name].push(seconds);
  }
}
const median = (list) => list.sort((a, b) => a - b)[list.length >> 1];
console.log(JSON.stringify({ ours: median(times.ours), constant: median(times.constant) }));
await Promise.all([browser.close(), server.stop(), constant.close()]);
