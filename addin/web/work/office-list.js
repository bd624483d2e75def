// The user's solids as an office's materials.csv.

import { typed } from "../text.js";
import { isBlank } from "../values.js";
import { find, takes } from "./fields.js";
import { inLibrary, solidFields } from "./solids.js";

/** @import { Catalog, Values } from "../api.js" */
/** @import { Solid } from "./solids.js" */

/** A spreadsheet would take a text that begins with one of these signs for a formula. @param {unknown} value */
const cell = (value) =>
  typeof value === "number"
    ? typed(value)
    : isBlank(value)
      ? ""
      : `"${String(value)
          .replace(/^[=+\-@\t\r]/, "'$&")
          .replaceAll('"', '""')}"`;

/**
 * @param {Catalog} catalog
 * @param {Solid[]} solids
 */
export function officeList(catalog, solids) {
  /** One that is based on a library solid needs that one's values too. @param {Solid} solid @returns {Values} */
  function complete({ name, values }) {
    const method = find(catalog, values.method);
    const base = Object.entries(inLibrary(catalog, values.material) ?? {}).filter(
      ([key]) => !method || takes(method, key),
    );
    return { ...Object.fromEntries(base), ...values, name };
  }
  const rows = solids.map(complete);
  const columns = [
    "name",
    ...Object.values(solidFields(catalog))
      .flat()
      .map(({ name }) => name),
    "method",
    "scheme",
  ].filter((column) => rows.some((row) => !isBlank(row[column])));
  return `\ufeff${[columns, ...rows.map((row) => columns.map((column) => cell(row[column])))].map((line) => line.join(";")).join("\r\n")}\r\n`;
}
