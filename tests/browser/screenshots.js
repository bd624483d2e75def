// Writes screenshots of the views, in both languages and at both widths: node tests/browser/screenshots.js FOLDER [VIEW…]
// A view is a calculation's id, a page such as "project", or a step of a variant such as "case-size".

import { join } from "node:path";
import { file, launch, serve } from "./harness.js";
import { openProject, PLACES, settled, show, visit } from "./page-user.js";

const ALL = [
  "start",
  "case-duty",
  "case-size",
  "case-plant",
  "case-report",
  "project",
  "materials",
  "calibrate",
  "compare",
  "sweep",
  "workbook",
];
const [folder, ...views] = process.argv.slice(2);
const [server, browser] = await Promise.all([serve(), launch()]);
for (const place of PLACES) {
  const page = await visit(browser, server, "", place);
  await openProject(page);
  const variant = (await page.locator(".variants a").first().getAttribute("href")).slice(2, -"duty".length);
  for (const view of views.length > 0 ? views : ALL) {
    await show(page, view.replace("case-", variant));
    if (view === "workbook") {
      await page.setInputFiles("input[type=file]", file("examples/workbooks/siegel_german_stepped_text_numbers.xls"));
      await page.waitForSelector(".card");
    }
    await settled(page);
    await page.screenshot({
      path: join(folder, `${view}-${place.locale.slice(0, 2)}-${place.width}.png`),
      fullPage: true,
      animations: "disabled",
    });
  }
  await page.context().close();
}
await Promise.all([server.stop(), browser.close()]);
