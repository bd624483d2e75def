// Every change to the shelf goes through here, and can be taken back.

import { button } from "../dom.js";
import { inExcel } from "../excel/sheet.js";
import { go, say } from "../navigation.js";
import { tab } from "../store.js";
import { t } from "../text.js";
import { chooseProject, currentProject, read, write } from "./shelf.js";

/** @typedef {{records: Record<string, unknown>, project: string, hash: string}} Step What to write back, and the view that shows it. */

const STEPS = 50;
/** In the pane, steps of one workbook must not reach another. @type {Record<"undo" | "redo", Step[]>} */
const steps = (!inExcel() && tab.load("history")) || { undo: [], redo: [] };
/** @type {string | undefined} */
let lastEntry;

/** @param {"undo" | "redo"} way */
export const can = (way) => steps[way].length > 0;

/** @param {string[]} keys @returns {Step} */
function present(keys) {
  // Going back to a link would open it again.
  const hash = location.hash.startsWith("#/link/") ? "#/" : location.hash || "#/";
  return { records: Object.fromEntries(keys.map((key) => [key, read(key)])), project: currentProject(), hash };
}

function changed() {
  if (!inExcel()) tab.save("history", steps);
  dispatchEvent(new Event("history"));
}

/**
 * @param {Record<string, unknown>} records Null removes one.
 * @param {string} [entry] Successive changes of the same entry, such as the letters of a word, are one step.
 */
export function change(records, entry) {
  const keys = Object.keys(records);
  const own = entry && `${keys} ${entry}`;
  if (!own || own !== lastEntry) {
    Object.assign(steps, { undo: [...steps.undo.slice(1 - STEPS), present(keys)], redo: [] });
    changed();
    say();
  }
  lastEntry = own;
  for (const key of keys) write(key, records[key]);
}

/** @param {"undo" | "redo"} way */
export function travel(way) {
  const step = steps[way].pop();
  if (!step) return;
  steps[way === "undo" ? "redo" : "undo"].push(present(Object.keys(step.records)));
  for (const [key, value] of Object.entries(step.records)) write(key, value);
  chooseProject(step.project);
  lastEntry = undefined;
  changed();
  say();
  go(step.hash);
}

/** Says what was replaced or removed, and offers it back. @param {string} text */
export const sayUndoable = (text) =>
  say(
    `${text} `,
    button(t("Undo"), () => travel("undo")),
  );
