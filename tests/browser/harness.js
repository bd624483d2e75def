// Starts the real server and Chromium. A page reaches nothing but that server.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const file = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const PROGRAM = process.env.VTCALC ?? file("target/debug/vtcalc");

/** The route of the manual's Siegel example, as horizontal, vertical and bends. */
export const ROUTE = [
  [6, 0, 0],
  [0, 0, 1],
  [0, 6, 0],
  [0, 0, 1],
  [100, 0, 0],
  [0, 0, 1],
  [0, 18, 0],
  [0, 0, 1],
  [6, 0, 0],
  [0, 0, 1],
];

export async function serve(...flags) {
  const home = mkdtempSync(join(tmpdir(), "vtcalc-"));
  const env = { ...process.env, VTCALC_HOME: home };
  const child = spawn(PROGRAM, ["serve", "--lang", "en", "--port", "0", "--https-port", "0", ...flags], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  let greeting = "";
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false }))
    if ((greeting += chunk).includes("Ctrl+C")) break;
  const [http, https] = [/http:\/\/localhost:\d+/, /https:\/\/localhost:\d+/].map(
    (pattern) => pattern.exec(greeting)[0],
  );
  async function stop() {
    child.kill();
    await exited;
    rmSync(home, { recursive: true, force: true });
  }
  const post = async (path, body) =>
    (
      await fetch(http + path, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      })
    ).json();
  return { http, https, stop, post, get: async (path) => (await fetch(http + path)).json() };
}

/** The system's Chromium, or else the one that Playwright installed. */
export function launch() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["google-chrome", "chromium"].map((name) => join(folder, name)),
  );
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? candidates.find(existsSync) });
}

/** `page.faults` lists the uncaught errors, and `page.outside` the requests that were blocked. `prepare` gets the page before it loads. */
export async function open(
  browser,
  url,
  { excel = false, width = 1280, height = 900, locale = "en-US", prepare } = {},
) {
  const context = await browser.newContext({ viewport: { width, height }, locale, ignoreHTTPSErrors: true });
  const page = Object.assign(await context.newPage(), { faults: [], outside: [] });
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => page.faults.push(error.message));
  await context.route(
    (requested) => requested.origin !== new URL(url).origin,
    (route) => {
      const hosted =
        excel && /^https:\/\/appsforoffice\.microsoft\.com\/.*\/hosted\/([^?]+)/.exec(route.request().url());
      const path = hosted && file(`node_modules/@microsoft/office-js/dist/${hosted[1]}`);
      if (path && existsSync(path)) return route.fulfill({ path });
      page.outside.push(route.request().url());
      return route.abort();
    },
  );
  await prepare?.(page);
  if (excel) await page.addInitScript({ path: file("tests/browser/excel-host.js") });
  await page.goto(url);
  if (excel) await page.waitForFunction(() => excelHost.ready);
  return page;
}

/** The answers to `[name, args]` calls, through office.js. */
export const invoke = (page, calls) =>
  page.evaluate((json) => Promise.all(excelHost.invoke(JSON.parse(json))), JSON.stringify(calls));

/** The verdict's text, once the result belongs to what is in the form. */
export async function verdict(page) {
  return page.locator(".results[aria-busy=false] .verdict").innerText();
}
