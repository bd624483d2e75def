// Takes a line that a calculation has found, such as the winner of a sizing, into the case.

import { t } from "../text.js";
import { put } from "../values.js";
import { calculationAt } from "./fields.js";

/** @import { Catalog, Values, View } from "../api.js" */

/**
 * Only what the calculation changed is replaced, so that the rest stays as it was typed.
 * @param {Catalog} catalog
 * @param {Values} values Changed in place.
 * @param {Values} line
 * @param {View} view
 */
export function takeLine(catalog, values, line, { input }) {
  const { alternatives, inputs } = calculationAt(catalog, "duty", values);
  for (const name of ["diameter_mm", ...alternatives]) if (!(name in input && name in line)) delete values[name];
  const hadBores = values.route?.some((/** @type {Values} */ row) => row.diameter_mm);
  for (const { name } of inputs) {
    const isChanged = JSON.stringify(line[name]) !== JSON.stringify(input[name]) || (name === "route" && hadBores);
    if (isChanged && (name in line || name === "route_order")) put(values, name, line[name]);
  }
}

/** @param {View} view @returns {Values} */
export function foundLine({ result }) {
  const line = result.best?.case ?? result.case;
  if (!line) throw new Error(t("No line passes the checks. The result says why."));
  return line;
}
