// Opens values from elsewhere, such as a workbook, in the form. Nothing that the user has entered is replaced unseen.

import { go } from "../navigation.js";
import { t } from "../text.js";
import { isAboutCase, only } from "./fields.js";
import { sayUndoable } from "./history.js";
import { addVariant, saveTool, variantHash } from "./projects.js";

/** @import { Calculation, Values } from "../api.js" */

/**
 * A line becomes a new variant of the current project.
 * @param {Calculation} calculation
 * @param {Values} values
 * @param {string} [name]
 */
export function openCase(calculation, values, name) {
  const [{ id, family }, known] = [calculation, only(calculation.inputs, values)];
  if (family === "line") return go(variantHash(addVariant({ name, values: { ...known, method: id } })));
  if (isAboutCase(calculation)) return go(variantHash(addVariant({ name, values: known, reported: id }), id));
  saveTool(calculation, known);
  go(`#/${id}`);
  sayUndoable(t("The form's input was replaced."));
}
