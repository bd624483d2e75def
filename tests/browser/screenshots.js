// Writes screenshots of the main views, in both languages and at both widths: node tests/browser/screenshots.js FOLDER

import { join } from "node:path";
import { file, launch, open, serve, verdict } from "./harness.js";

const [folder, ...views] = process.argv.slice(2);
const [server, browser] = await Promise.all([serve(), launch()]);
for (const locale of ["en-US", "de-DE"]) {
  for (const [width, excel] of [[1280, false], [320, true]]) {
    for (const view of views.length > 0 ? views : ["overview", "siegel", "size", "sweep", "geldart", "workbook"]) {
      const page = await open(browser, `${server.https}/${excel ? "addin/pane.html" : ""}#/${view}`, { excel, width, locale });
      if (view === "workbook") await page.setInputFiles("input[type=file]", file("examples/workbooks/siegel_german_stepped_text_numbers.xls"));
      await (["overview", "workbook"].includes(view) ? page.waitForSelector(".card") : verdict(page));
      await page.screenshot({ path: join(folder, `${view}-${locale.slice(0, 2)}-${width}.png`), fullPage: true, animations: "disabled" });
      await page.context().close();
    }
  }
}
await Promise.all([server.stop(), browser.close()]);
