// Which view the address asks for.

import { catalog as loadCatalog, Refusal } from "./api.js";
import { button, failure, fill, h } from "./dom.js";
import { downloadPage, HANDED_VIEW } from "./download.js";
import { errorsPage } from "./excel/errors.js";
import { inExcel } from "./excel/sheet.js";
import { hint, say } from "./navigation.js";
import { keyForm } from "./server.js";
import { onOtherTab } from "./store.js";
import { language, t } from "./text.js";
import { casePage } from "./views/case.js";
import { drawFrame } from "./views/frame.js";
import { materialsPage } from "./views/materials.js";
import { projectPage } from "./views/project.js";
import { reportPage } from "./views/report.js";
import { linkPage } from "./views/share.js";
import { startPage } from "./views/start.js";
import { toolPage } from "./views/tool.js";
import { find } from "./work/fields.js";
import { projectIds, variant } from "./work/projects.js";
import { chooseProject, currentProject } from "./work/shelf.js";
import { workbookPage } from "./workbook.js";

/** @import { Catalog } from "./api.js" */
/** @import { Child } from "./dom.js" */

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
/** @type {Catalog | undefined} */
let catalog;

const absentPage = () => [
  h("h1", {}, t("This variant is not here")),
  h("p", {}, t("It was removed, or is kept in another browser. To pass a case on, use “Copy a link”.")),
  h("a", { href: "#/project" }, t("To the project")),
];

/** @param {Catalog} catalog @returns {Child[]} */
function view(catalog) {
  const address = location.hash.slice(2);
  const [name, project, id, step = "duty"] = address.split("/");
  if (address.startsWith(HANDED_VIEW)) return downloadPage(address);
  if (name === "link") return linkPage(catalog, project ?? "");
  if (name === "workbook") return workbookPage(catalog);
  if (name === "materials") return materialsPage(catalog);
  if (["project", "case"].includes(name) && projectIds().includes(project)) chooseProject(project);
  if (name === "project") return projectPage(catalog);
  if (name === "case") {
    const shown = project === currentProject() && variant(id);
    return !shown ? absentPage() : step === "report" ? reportPage(catalog, shown) : casePage(catalog, shown, step);
  }
  const calculation = find(catalog, name);
  return calculation ? toolPage(catalog, calculation) : startPage(catalog);
}

function drawPage() {
  fill(hint);
  if (location.hash === "#/errors" && inExcel()) fill(main, errorsPage());
  else if (catalog) fill(main, view(catalog));
  document.title = [main.querySelector("h1")?.textContent, "vtcalc"].filter(Boolean).join(" · ");
}

/** The same view again, as the user had it: focus, open folds and scroll position. */
function redrawPage() {
  const [focused, top, height] = [document.activeElement?.id, scrollY, main.offsetHeight];
  const open = [...main.querySelectorAll("details")].filter((fold) => fold.open).map((fold) => fold.dataset.name);
  main.style.minHeight = `${Math.min(height, top + innerHeight)}px`;
  drawPage();
  for (const fold of main.querySelectorAll("details"))
    fold.open ||= !!fold.dataset.name && open.includes(fold.dataset.name);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  scrollTo(0, top);
}

async function start() {
  document.documentElement.lang = language();
  drawFrame(start);
  try {
    catalog = await loadCatalog();
  } catch (error) {
    const wantsKey = error instanceof Refusal && error.status === 401;
    // With the catalog that it has, the page goes on taking input.
    if (wantsKey || !catalog) {
      catalog = undefined;
      fill(main, h("h1", {}, "vtcalc"), failure(error), wantsKey ? keyForm(start) : button(t("Try again"), start));
    }
  }
  redrawPage();
}

addEventListener("hashchange", () => {
  say();
  main.style.minHeight = "";
  if (catalog) drawPage();
  else start();
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
});
addEventListener("redraw", redrawPage);
// A tab shows at once what another has changed, and so never writes an older state over it.
onOtherTab((key) => {
  const [kind, project, id] = key.split(".");
  const isShown =
    kind === "solid"
      ? location.hash === "#/materials"
      : project === currentProject() &&
        (kind === "project" || location.hash.includes(id) || location.hash.startsWith("#/project"));
  if (["language", "units"].includes(key)) start();
  else if (isShown) redrawPage();
});
// A page that the browser brings back has missed those changes.
addEventListener("pageshow", ({ persisted }) => persisted && redrawPage());
// A file dropped beside its place would make the browser leave the page.
for (const type of ["dragover", "drop"])
  addEventListener(
    type,
    (event) => /** @type {DragEvent} */ (event).dataTransfer?.types.includes("Files") && event.preventDefault(),
  );

if (inExcel()) await Office.onReady();
await start();
