// Drop a workbook, see what was read from which cell, and take the results away.

import { action, failure, fill, h } from "./dom.js";
import { download } from "./download.js";
import { reading } from "./import/reading.js";
import { language, t } from "./text.js";

/** @import { Catalog } from "./api.js" */

/** It stays while the user looks at one of its cases. @type {{name: string, body: ArrayBuffer} | undefined} */
let file;
let method = "";

/** @param {Catalog} catalog */
export function workbookPage(catalog) {
  const [outlet, notice] = [h("div"), h("div", { "aria-live": "polite" })];
  let latest = 0;

  /** @param {File} [chosen] */
  async function read(chosen) {
    const turn = ++latest;
    const work = async () => {
      if (chosen) file = { name: chosen.name, body: await chosen.arrayBuffer() };
      return file && reading(catalog, file, method);
    };
    fill(outlet, (chosen ?? file) && h("p", {}, t("Reading…")));
    const content = await work().catch(failure);
    if (turn === latest) fill(outlet, content);
  }

  const picker = h("input", { type: "file", accept: ".xlsx,.xlsm,.xlsb,.xls,.ods,.csv,.tsv,.txt", class: "unseen" });
  picker.addEventListener("change", async () => {
    await read(picker.files?.[0]);
    // The same file, once corrected, can be chosen again.
    picker.value = "";
  });
  const zone = h(
    "label",
    {
      class: "drop",
      ondragover: (event) => event.preventDefault(),
      ondrop: (event) => (event.preventDefault(), read(event.dataTransfer.files[0])),
    },
    picker,
    h("b", {}, t("Drop a workbook here, or choose one")),
    h("span", {}, "xlsx · xlsm · xlsb · xls · ods · csv"),
  );
  const lines = catalog.calculations.filter(({ family }) => family === "line");
  const choice = h(
    "select",
    { id: "method", onchange: (event) => ((method = event.target.value), read()) },
    h("option", { value: "" }, t("not set")),
    lines.map(({ id, title }) => h("option", { value: id, selected: id === method }, title)),
  );
  /** @param {string} label @param {string} stem */
  const template = (label, stem) =>
    action(label, notice, () => download(`${stem}-${language()}.xlsx`, `/v1/templates/${stem}-${language()}.xlsx`));
  read();
  return [
    h("h1", {}, t("Workbooks")),
    h(
      "p",
      { class: "lead" },
      t(
        "Read your own workbook, one of the old toolbox, a list of cases or one of our result sheets. Your file is not changed.",
      ),
    ),
    zone,
    h(
      "div",
      { class: "buttons" },
      h("label", { for: "method" }, t("Method, where the file names none")),
      choice,
      template(t("Template"), "vtcalc"),
      template(t("Template for a list"), "case-list"),
    ),
    notice,
    outlet,
  ];
}
