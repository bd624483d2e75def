// The user's answers. The browser keeps them for each layout, and a file carries them to the command line.

import { load, save } from "../store.js";
import { t } from "../text.js";

/** @typedef {Record<string, string>} Answers The choice for each id. */

const FORMAT = 1;

/** @param {string} layout @returns {Answers} */
export const answersFor = (layout) => load(`answers.${layout}`)?.answers ?? {};

/** @param {string} layout @param {Answers} answers */
export const keep = (layout, answers) =>
  save(`answers.${layout}`, Object.keys(answers).length > 0 ? { format: FORMAT, layout, answers } : null);

/** As `--answers` and the routes take them. @param {string} layout @param {number} [indent] */
export const asText = (layout, indent) =>
  JSON.stringify({ format: FORMAT, layout, answers: answersFor(layout) }, null, indent);

/** @param {string} layout @param {string} text */
export function takeFile(layout, text) {
  let file;
  try {
    file = JSON.parse(text);
  } catch {
    // It is refused below.
  }
  if (
    file?.format !== FORMAT ||
    typeof file.answers !== "object" ||
    !Object.values(file.answers ?? [0]).every((choice) => typeof choice === "string")
  ) {
    throw new Error(t("This is no file of answers that this vtcalc can read."));
  }
  if (file.layout && file.layout !== layout) throw new Error(t("These answers are for another layout."));
  keep(layout, { ...answersFor(layout), ...file.answers });
}
