// The first page: the questions that work starts from, the work in hand, and below them every single calculation.

import { fill, h } from "../dom.js";
import { inExcel } from "../excel/sheet.js";
import { go } from "../navigation.js";
import { t } from "../text.js";
import { find, lineMethods } from "../work/fields.js";
import { addVariant, projectHash, projectName, saveTool, toolValues, variantHash, variants } from "../work/projects.js";
import { readBlockButton } from "./read-block.js";
import { matches } from "./search.js";
import { openProjectButton } from "./share.js";

/** @import { Calculation, Catalog } from "../api.js" */

const RECENT = 5;

/** @param {Calculation} calculation */
const card = ({ id, title, summary, functions }) =>
  h(
    "li",
    {},
    h(
      "a",
      { class: "card", href: `#/${id}` },
      h("b", {}, title),
      h("span", {}, summary),
      h("code", {}, functions[0].name),
    ),
  );

/** @param {Catalog} catalog */
function questions(catalog) {
  const blank = { method: lineMethods(catalog)[0].id, scheme: "converged" };
  /** A variant in which nothing was entered serves again. @param {string} step @param {boolean} [sizing] */
  function begin(step, sizing) {
    const unused = variants().find(
      (other) =>
        other.sizing === sizing &&
        JSON.stringify(other.values, (_, value) => (JSON.stringify(value) === "[{}]" ? undefined : value)) ===
          JSON.stringify(blank),
    );
    go(variantHash(unused ?? addVariant({ values: blank, sizing }), step));
  }
  /** The example's runs are nobody's tests. */
  function fit() {
    const calibrate = find(catalog, "calibrate");
    if (calibrate && JSON.stringify(toolValues(calibrate)) === JSON.stringify(calibrate.example))
      saveTool(calibrate, blank);
    go("#/calibrate");
  }
  /** @type {[string, string, () => void][]} */
  const all = [
    [t("Design a new line"), t("From the duty to pipe, blower and report."), () => begin("duty", true)],
    [t("Check a line"), t("Pressure loss and verdict, for a given bore and gas flow."), () => begin("duty")],
    [
      t("What can my plant do?"),
      t("Operating point and highest throughput with the blower that you have."),
      () => begin(find(catalog, "operating_point")?.id ?? "capacity"),
    ],
    [t("Fit my tests"), t("From measured runs to a solid of your own."), fit],
    [t("Open a workbook"), t("An old calculation, or a list of cases."), () => go("#/workbook")],
  ];
  return h(
    "ul",
    { class: "cards questions" },
    all.map(([title, text, onclick]) =>
      h("li", {}, h("button", { type: "button", class: "card", onclick }, h("b", {}, title), h("span", {}, text))),
    ),
  );
}

/** @param {Catalog} catalog */
export function startPage(catalog) {
  const [list, notice] = [h("div"), h("div", { "aria-live": "polite" })];
  /** @param {string} query */
  function draw(query) {
    const found = catalog.calculations.filter((calculation) => matches(calculation, query));
    const families = catalog.families.flatMap(({ id, title }) => {
      const members = found.filter((calculation) => calculation.family === id);
      return members.length > 0 ? [h("h3", {}, title), h("ul", { class: "cards" }, members.map(card))] : [];
    });
    fill(list, families, found.length === 0 && h("p", {}, t("No calculation matches.")));
  }
  draw("");
  const [label, recent] = [t("Find a calculation"), variants().slice(-RECENT)];
  return [
    h("h1", {}, t("Pneumatic conveying")),
    questions(catalog),
    h(
      "div",
      { class: "buttons" },
      recent.length > 0 && h("span", {}, t("Go on with "), h("a", { href: projectHash() }, projectName()), ":"),
      recent.map((shown) => h("a", { class: "button", href: variantHash(shown) }, shown.name || "–")),
    ),
    h("div", { class: "buttons" }, openProjectButton(catalog, notice), inExcel() && readBlockButton(catalog, notice)),
    notice,
    h("h2", {}, t("Single calculations")),
    h("p", { class: "lead" }, t("Each opens with an example. Change it, and the result follows as you type.")),
    h("input", {
      type: "search",
      "aria-label": label,
      placeholder: label,
      oninput: (event) => draw(event.target.value),
    }),
    h("div", { class: "tools" }, list),
    h(
      "p",
      { class: "help" },
      `vtcalc ${catalog.version} · `,
      h("a", { href: "/docs", target: "_blank" }, t("API explorer")),
    ),
  ];
}
