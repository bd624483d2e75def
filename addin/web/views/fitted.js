// From a fit to a solid of the user's, and from there into a line.

import { action, button, h } from "../dom.js";
import { go } from "../navigation.js";
import { t } from "../text.js";
import { forgetFit } from "../work/gauge.js";
import { sayUndoable } from "../work/history.js";
import { saveVariant, variant, variantHash, variants } from "../work/projects.js";
import { applySolid, inLibrary, keepSolid, mySolid, solidName } from "../work/solids.js";

/** @import { Catalog, Values, View } from "../api.js" */
/** @import { Solid } from "../work/solids.js" */

/**
 * A button for each variant of the project, or a list where they are many.
 * @param {Catalog} catalog
 * @param {Solid} solid
 */
export function useInVariant(catalog, solid) {
  /** @param {string} id */
  function use(id) {
    const chosen = variant(id);
    if (!chosen) return;
    applySolid(catalog, chosen.values, solid);
    saveVariant(chosen);
    go(variantHash(chosen));
    const fitted = solid.values.method ? t(", with the method and scheme of its constants") : "";
    sayUndoable(t("The line now conveys “{name}”{fitted}.", { name: solid.name, fitted }));
  }
  const [all, label] = [variants(), t("Use in a variant")];
  if (all.length <= 3) return all.map(({ id, name }) => button(t("Use in “{name}”", { name }), () => use(id)));
  return [
    h(
      "select",
      { "aria-label": `${label}: ${solid.name}`, onchange: (event) => use(event.target.value) },
      h("option", {}, `${label}…`),
      all.map(({ id, name }) => h("option", { value: id }, name)),
    ),
  ];
}

/**
 * The fitted solid's name, which follows the form's solid until the user types another.
 * @param {Catalog} catalog
 * @param {Values} values
 */
export function fittedName(catalog, values) {
  const input = h("input", { id: "fitted-name", maxlength: 100 });
  function follow() {
    const known = inLibrary(catalog, solidName(values));
    const proposal = known ? `${known.name} ${t("(fitted)")}` : solidName(values);
    if (input.value === input.placeholder) input.value = proposal;
    input.placeholder = proposal;
  }
  follow();
  return { input, follow };
}

/**
 * @param {Catalog} catalog
 * @param {HTMLInputElement} name
 * @param {HTMLElement} notice
 * @param {() => Promise<View>} view
 */
export function keepFitted(catalog, name, notice, view) {
  async function keep() {
    const [{ input, result }, chosen] = [await view(), name.value.trim() || name.placeholder];
    const isNew = !mySolid(chosen);
    // Where the runs name the solid themselves, the first speaks for all.
    const tested = { ...input, ...input.runs[0].case };
    forgetFit(tested);
    const solid = keepSolid(catalog, chosen, { ...tested, ...result.parameters });
    if (!isNew) sayUndoable(t("The earlier “{name}” was replaced.", { name: solid.name }));
    const text = t("“{name}” is kept in My materials. Any line takes it by that name.", { name: solid.name });
    return h(
      "div",
      { class: "notice" },
      h("p", {}, text),
      h("div", { class: "buttons" }, useInVariant(catalog, solid)),
    );
  }
  return h(
    "div",
    { class: "buttons whole" },
    h("label", { for: name.id }, t("Name of the fitted solid")),
    name,
    action(t("Keep the solid"), notice, keep, { class: "primary" }),
  );
}
