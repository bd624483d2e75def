// A single calculation. It opens with its example, and a line can go on from here as a variant.

import { action, button, h } from "../dom.js";
import { go, redraw, say } from "../navigation.js";
import { load } from "../store.js";
import { t } from "../text.js";
import { inputFor, inputsOf, isAboutCase } from "../work/fields.js";
import { sayUndoable } from "../work/history.js";
import { addVariant, saveTool, toolValues, variantHash } from "../work/projects.js";
import { foundLine, takeLine } from "../work/take.js";
import { calculationView } from "./calculation.js";
import { fittedName, keepFitted } from "./fitted.js";
import { linkButton, sheetButtons } from "./share.js";

/** @import { Calculation, Catalog, Values, View } from "../api.js" */

/**
 * @param {Catalog} catalog
 * @param {Calculation} calculation
 */
export function toolPage(catalog, calculation) {
  const [{ id, family, title }, values] = [calculation, toolValues(calculation)];
  const own = family === "line" ? "duty" : id;
  const fitted = fittedName(catalog, values);

  /** The browser's Back then leads to the variant, not to this form. @param {string} step @param {(copy: Values) => void} [prepare] */
  function goOn(step, prepare) {
    const copy = structuredClone({ ...values, ...(family === "line" && { method: id }) });
    prepare?.(copy);
    const added = addVariant({ values: copy });
    go(variantHash(added, own), "replaceState");
    if (step !== own) go(variantHash(added, step));
    say(t("The line is now “{name}” in your project.", { name: added.name }));
  }

  /** A design's case is a whole plant. @param {Values} plant */
  function adopt(plant) {
    const added = addVariant({ values: structuredClone(plant) });
    go(variantHash(added, "plant"));
    say(t("The line is now “{name}” in your project.", { name: added.name }));
  }

  /** @param {Values} line @param {View} view */
  const take = (line, view) =>
    id === "design" ? adopt(line) : goOn("plant", (copy) => takeLine(catalog, copy, line, view));

  /** @param {HTMLElement} notice @param {() => Promise<View>} view */
  const actions = (notice, view) => [
    family === "line" && button(t("Size it for me"), () => goOn("size"), { class: "primary" }),
    id === "size" &&
      action(t("Take the best to the plant"), notice, () => view().then((answer) => take(foundLine(answer), answer)), {
        class: "primary",
      }),
    isAboutCase(calculation) && button(t("Go on as a variant"), () => goOn(own)),
    id === "design" &&
      action(t("Go on as a variant"), notice, () => view().then(({ result }) => adopt(result.case)), {
        class: "primary",
      }),
    id === "calibrate" && keepFitted(catalog, fitted.input, notice, view),
    ...sheetButtons(notice, () => [{ name: title, method: id, input: inputFor(catalog, calculation, values) }]),
    linkButton(notice, () => ({ variants: [], tools: { [id]: values }, step: id })),
  ];

  /** @param {string} label @param {Values} next */
  const replacing = (label, next) =>
    button(label, () => (saveTool(calculation, next), redraw(), sayUndoable(t("The form's input was replaced."))));
  const earlier = load(`earlier.${id}`);
  return [
    h("h1", {}, title),
    h("p", { class: "lead" }, calculation.summary),
    h(
      "div",
      { class: "buttons" },
      replacing(t("Example"), calculation.example),
      replacing(t("Clear"), {}),
      !!earlier && replacing(t("Earlier input"), earlier),
    ),
    ...calculationView(catalog, {
      calculation: () => calculation,
      layout: { fields: inputsOf(catalog, calculation, values) },
      values,
      save: (entry) => (saveTool(calculation, values, entry), fitted.follow()),
      actions,
      opener: (line, view) => button(t("Take"), () => take(line, view)),
    }),
  ];
}
