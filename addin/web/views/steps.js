// The steps of a case, and the line above them that names its project and variant.

import { button, failure, h } from "../dom.js";
import { go, say } from "../navigation.js";
import { t } from "../text.js";
import { isAboutCase } from "../work/fields.js";
import { addVariant, projectHash, projectName, saveVariant, variantHash, variants } from "../work/projects.js";

/** @import { Catalog } from "../api.js" */
/** @import { Variant } from "../work/projects.js" */

/** @returns {Record<string, string>} */
export const mainSteps = () => ({ duty: t("Duty and route"), size: t("Size"), plant: t("Plant"), report: t("Report") });

/** The design calculations that are no main step. @param {Catalog} catalog */
export const sideSteps = (catalog) =>
  catalog.calculations.filter(
    (calculation) => calculation.family === "design" && isAboutCase(calculation) && !(calculation.id in mainSteps()),
  );

/**
 * @param {Catalog} catalog
 * @param {Variant} shown
 * @param {string} step
 * @param {(to: string) => Promise<void>} [leaving] Work to finish before another step opens.
 */
export function stepLinks(catalog, shown, step, leaving) {
  /** @param {string} to */
  const open = (to) =>
    (leaving?.(to) ?? Promise.resolve()).then(
      () => go(variantHash(shown, to)),
      (error) => say(failure(error)),
    );
  /** @param {[string, string]} entry */
  const link = ([to, title]) => {
    /** @param {MouseEvent} event */
    const onclick = (event) => void (event.ctrlKey || event.metaKey || (event.preventDefault(), open(to)));
    return h("li", {}, h("a", { href: variantHash(shown, to), "aria-current": to === step && "step", onclick }, title));
  };
  const label = t("More questions");
  const others = sideSteps(catalog).map(({ id, title }) => h("option", { value: id, selected: id === step }, title));
  const more = h(
    "select",
    { "aria-label": label, onchange: ({ target }) => target.value && open(target.value) },
    h("option", { value: "" }, `${label}…`),
    others,
  );
  return h(
    "nav",
    { class: "steps", "aria-label": t("Steps") },
    h("ol", {}, Object.entries(mainSteps()).map(link)),
    more,
  );
}

/**
 * @param {Variant} shown Its name is changed in place.
 * @param {string} step
 */
export function variantBar(shown, step) {
  const all = variants();
  const name = h("input", {
    id: "variant-name",
    maxlength: 100,
    value: shown.name,
    oninput: (event) => ((shown.name = event.target.value), saveVariant(shown, "name")),
  });
  const label = t("Other variants");
  const others = all.filter(({ id }) => id !== shown.id).map((other) => h("option", { value: other.id }, other.name));
  function duplicate() {
    go(variantHash(addVariant(shown), step));
    say(t("This is a copy of “{name}”.", { name: shown.name }));
    /** @type {HTMLInputElement | null} */ (document.querySelector("#variant-name"))?.select();
  }
  return h(
    "div",
    { class: "buttons variant" },
    h("a", { href: projectHash() }, projectName()),
    h("span", {}, h("label", { for: name.id }, t("Variant")), name),
    button(t("Duplicate"), duplicate),
    others.length > 0 &&
      h(
        "select",
        { "aria-label": label, onchange: (event) => go(variantHash({ id: event.target.value }, step)) },
        h("option", {}, `${label}…`),
        others,
      ),
    others.length > 0 && h("a", { href: projectHash() }, t("Compare")),
  );
}
