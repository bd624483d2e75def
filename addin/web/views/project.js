// A project: its variants, their comparison, its head, and its file.

import { button, fill, h } from "../dom.js";
import { inExcel } from "../excel/sheet.js";
import { go, redraw } from "../navigation.js";
import { t } from "../text.js";
import { sayUndoable } from "../work/history.js";
import {
  addProject,
  addVariant,
  head,
  projectHash,
  projectIds,
  projectName,
  removeProject,
  removeVariant,
  variantHash,
  variants,
} from "../work/projects.js";
import { currentProject } from "../work/shelf.js";
import { shownName } from "../work/solids.js";
import { comparison, margins } from "./compare.js";
import { headForm } from "./head.js";
import { openProjectButton, reported, saveProjectButton, sheetButtons } from "./share.js";

/** @import { Catalog } from "../api.js" */
/** @import { Variant } from "../work/projects.js" */

/** Of more variants, the user picks which to compare. */
const COMPARED = 6;

function newProject() {
  const { company, logo, author, paper } = head();
  addProject({ head: { company, logo, author, paper }, variants: [], tools: {} });
  go(projectHash());
  document.getElementById("head-name")?.focus();
}

function deleteProject() {
  const name = projectName();
  removeProject();
  go(projectHash());
  sayUndoable(t("“{name}” was deleted.", { name }));
}

/** @param {Catalog} catalog */
export function projectPage(catalog) {
  const [title, notice, sheets] = [
    h("h1", {}, projectName()),
    h("div", { "aria-live": "polite" }),
    h("div", { "aria-live": "polite" }),
  ];
  const [tables, all] = [h("div", { id: "comparison" }), variants()];
  const boxes = all.map(({ name }, index) =>
    h("input", {
      type: "checkbox",
      checked: index < COMPARED,
      "aria-label": t("Compare {name}", { name }),
      onchange: compare,
    }),
  );
  const chosen = () => all.filter((_, index) => boxes[index].checked);
  let pending = new AbortController();

  async function compare() {
    pending.abort();
    const { signal } = (pending = new AbortController());
    const content = await comparison(
      catalog,
      chosen(),
      Object.assign(tables, { ariaBusy: "true" }).clientWidth,
      signal,
    );
    if (!signal.aborted) fill(tables, content).ariaBusy = "false";
  }
  tables.ariaBusy = "true";
  setTimeout(() => tables.isConnected && compare());

  /** @param {Variant} shown @param {number} index */
  function item(shown, index) {
    const { name, values } = shown;
    const remove = () => (removeVariant(shown), redraw(), sayUndoable(t("“{name}” was removed.", { name })));
    return h(
      "li",
      {},
      boxes[index],
      h(
        "a",
        { href: variantHash(shown, shown.reported === "operating_point" ? shown.reported : "duty") },
        name || "–",
        h("small", {}, shownName(catalog, values)),
      ),
      button(t("Duplicate"), () => (addVariant(shown), redraw()), { "aria-label": t("Duplicate {name}", { name }) }),
      button("×", remove, { class: "plain", "aria-label": t("Remove {name}", { name }) }),
    );
  }

  /** Side by side, a bare line shows its plant if another variant does. A plant beside an operating point says in its name which it is. */
  function cases() {
    const list = chosen().map((one) =>
      reported(
        catalog,
        one,
        (one.reported ?? "duty") === "duty" && chosen().some((other) => other.reported === "plant")
          ? "plant"
          : one.reported,
      ),
    );
    const isMixed =
      list.some(({ method }) => method === "operating_point") && list.some(({ method }) => method === "plant");
    return list.map((one) =>
      isMixed && margins(one.method) ? { ...one, name: `${one.name} (${margins(one.method)})` } : one,
    );
  }
  const [others, label] = [projectIds().filter((id) => id !== currentProject()), t("Other projects")];
  const where = inExcel()
    ? t("Kept in this workbook, and saved with it.")
    : t("Kept in this browser as you type. Save it as a file to keep it for years, or to pass it on.");
  return [
    title,
    h("p", { class: "lead" }, where),
    h(
      "div",
      { class: "buttons" },
      saveProjectButton(),
      openProjectButton(catalog, notice),
      button(t("New project"), newProject),
      others.length > 0 &&
        h(
          "select",
          { "aria-label": label, onchange: (event) => go(projectHash(event.target.value)) },
          h("option", {}, `${label}…`),
          others.map((id) => h("option", { value: id }, projectName(id))),
        ),
      button(t("Delete the project"), deleteProject),
    ),
    notice,
    h(
      "div",
      { class: "columns even" },
      h(
        "section",
        { class: "card" },
        h("h2", {}, t("Variants")),
        h("ul", { class: "variants" }, all.map(item)),
        h("p", {}, h("a", { href: "#/" }, t("Start a new one"))),
      ),
      headForm(() => fill(title, projectName())),
    ),
    all.length > 0 &&
      h(
        "section",
        { class: "card" },
        h("h2", {}, t("Side by side")),
        h("div", { class: "buttons" }, sheetButtons(sheets, cases)),
        sheets,
        tables,
      ),
  ];
}
