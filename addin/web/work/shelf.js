// Where projects lie: in the browser, or in the pane in the workbook. Each variant is a record of its own, so that typing
// writes one small record, and two tabs overwrite nothing of each other's.

import { inExcel } from "../excel/sheet.js";
import { load, save, storedKeys, tab } from "../store.js";
import { workbookRecords } from "./in-workbook.js";

/** The user's solids serve every workbook. @param {string} key */
const holder = (key) => (inExcel() && !key.startsWith("solid.") ? workbookRecords : { load, save, storedKeys });

/** @param {string} key @returns {any} A copy of its own for each caller. */
export const read = (key) => holder(key).load(key);

/** @param {string} key @param {unknown} value Null removes the record. */
export const write = (key, value) => holder(key).save(key, value);

/** @type {string | undefined} */
let chosen;

/** Each tab has its own. Two new tabs share the first. @returns {string} */
export const currentProject = () => (chosen ??= (!inExcel() && tab.load("project")) || read("current") || "first");

/** @param {string} id */
export function chooseProject(id) {
  if (id === currentProject()) return;
  tab.save("project", (chosen = id));
  write("current", id);
}

/** @param {string} prefix */
export const keysUnder = (prefix) =>
  holder(prefix)
    .storedKeys()
    .filter((key) => key.startsWith(prefix));

/**
 * The records under a prefix, each with the rest of its key as its id.
 * @param {string} prefix
 * @returns {any[]}
 */
export const readAll = (prefix) =>
  keysUnder(prefix).flatMap((key) => {
    const record = read(key);
    return record ? [{ ...record, id: key.slice(prefix.length) }] : [];
  });
