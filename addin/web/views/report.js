// The last step: the head, what the report holds, and its files.

import { ask } from "../api.js";
import { failure, fill, h } from "../dom.js";
import { unlikeNotice } from "../form/solid.js";
import { verdict } from "../result/verdict.js";
import { t } from "../text.js";
import { unitsQuery } from "../units.js";
import { calculationAt, find } from "../work/fields.js";
import { noteVariant, projectName, variantHash, variants } from "../work/projects.js";
import { unlikeSaved } from "../work/solids.js";
import { headForm } from "./head.js";
import { reported, saveProjectButton, sheetButtons } from "./share.js";
import { mainSteps, sideSteps, stepLinks, variantBar } from "./steps.js";

/** @import { Catalog, View } from "../api.js" */
/** @import { Variant } from "../work/projects.js" */

/**
 * @param {Catalog} catalog
 * @param {Variant} shown
 */
export function reportPage(catalog, shown) {
  const [top, notice] = [h("div", { role: "status" }), h("div", { "aria-live": "polite" })];
  const results = h("section", { class: "results", id: "results", tabindex: -1, "aria-label": t("Result") });
  let pending = new AbortController();

  async function preview() {
    pending.abort();
    const [{ signal }, { method, input }] = [(pending = new AbortController()), reported(catalog, shown)];
    results.ariaBusy = "true";
    const toDuty = h("a", { href: variantHash(shown, "duty") }, mainSteps().duty);
    /** @param {View} view */
    const judged = (view) => [
      unlikeNotice(unlikeSaved(catalog, shown.values, view.input), shown.values, toDuty),
      verdict(calculationAt(catalog, method, shown.values), view.result),
    ];
    const content = await ask(`/v1/views/${method}`, { body: JSON.stringify(input), query: unitsQuery(), signal }).then(
      judged,
      failure,
    );
    if (signal.aborted) return;
    fill(top, content);
    results.ariaBusy = "false";
  }

  const subjects = [
    { id: "duty", title: t("The line alone") },
    ...["plant", "size"].flatMap((id) => find(catalog, id) ?? []),
    ...sideSteps(catalog),
  ];
  const subject = h(
    "select",
    {
      id: "reported",
      onchange: (event) => (noteVariant(Object.assign(shown, { reported: event.target.value })), preview()),
    },
    subjects.map(({ id, title }) => h("option", { value: id, selected: id === shown.reported }, title)),
  );
  const others = variants()
    .filter(({ id }) => id !== shown.id)
    .map((other) => ({ other, box: h("input", { type: "checkbox" }) }));
  const cases = () =>
    [shown, ...others.filter(({ box }) => box.checked).map(({ other }) => other)].map((one) =>
      reported(catalog, one, shown.reported ?? "duty"),
    );
  const content = h(
    "fieldset",
    { class: "card" },
    h("legend", {}, t("Content")),
    h("div", { class: "field choice" }, h("label", { for: subject.id }, t("Calculation")), subject),
    others.length > 0 && h("p", { class: "help" }, t("Side by side with:")),
    others.map(({ other, box }) => h("label", { class: "tick" }, box, other.name)),
  );
  preview();
  const bar = variantBar(shown, "report");
  return [
    bar,
    h("h1", {}, mainSteps().report),
    h("p", { class: "lead" }, t("A result sheet to file with a quotation. The head holds for the whole project.")),
    h("div", { class: "strip" }, stepLinks(catalog, shown, "report")),
    h(
      "div",
      { class: "columns" },
      h(
        "div",
        {},
        headForm(() => bar.firstElementChild && fill(bar.firstElementChild, projectName())),
        content,
      ),
      fill(
        results,
        h("div", { class: "buttons" }, sheetButtons(notice, cases, true), saveProjectButton()),
        notice,
        top,
      ),
    ),
  ];
}
