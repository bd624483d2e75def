// A case as cells: label, name, value and unit of each input, its tables, and a formula for each result.

import { t } from "../text.js";
import { at, displayInput, flatten, isBlank, isPlain, labelWithUnit } from "../values.js";

/** @import { Calculation, Field, View } from "../api.js" */
/** @typedef {[row: number, column: number, rows: number, columns: number]} Area */
/** @typedef {{cells: (string | number | boolean)[][], headings: Area[], inputs: Area[]}} Block */

const [NAME, VALUE, WIDTH] = [1, 2, 4];

/** @param {number} index @returns {string} */
const letters = (index) =>
  (index >= 26 ? letters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));

/**
 * The apostrophe keeps a user's text from being read as a formula, a number or a date.
 * @param {Field} field
 * @param {any} value
 */
function entry(field, value) {
  if (typeof value === "number" || typeof value === "boolean") return value;
  if (isBlank(value)) return "";
  return field.choices ? displayInput(field, value) : `'${displayInput(field, value)}`;
}

/** Desktop Excel would pass a blank cell as 0. @param {string} cells */
const keepingBlanks = (cells) => `IF(${cells}="","",${cells})`;

/** Among options, a 0 that is text cannot have been a blank. @param {string} cells */
const keepingBlanksAndZeros = (cells) => `IF(${cells}="","",IF(${cells}=0,"0",${cells}))`;

/** @param {Field} field */
const takesZero = (field) => field.kind === "flag" || (field.kind === "number" && (field.min ?? 0) <= 0);

/**
 * @param {Calculation} calculation
 * @param {View} view
 * @param {{row: number, column: number}} corner
 * @returns {Block}
 */
export function block(calculation, { input, result }, corner) {
  const given = calculation.inputs.filter((field) => !isBlank(input[field.name]));
  const tables = given.filter((field) => field.kind === "table");
  const call =
    calculation.functions.find((candidate) => tables.every((field) => candidate.arguments.includes(field.name))) ??
    calculation.functions[0];
  const name = new URLSearchParams(location.search).has("namespace") ? call.name.replace("_", ".") : call.name;
  /** @type {Block} */
  const { cells, headings, inputs } = { cells: [], headings: [], inputs: [] };
  /** @type {Map<string, string>} */
  const references = new Map();

  /** @param {Area} area */
  function address([row, column, rows, columns]) {
    const [first, last] = [
      [row, column],
      [row + rows - 1, column + columns - 1],
    ].map(([r, c]) => `$${letters(corner.column + c)}$${corner.row + r + 1}`);
    return first === last ? first : `${first}:${last}`;
  }
  /** @param {string[]} texts */
  function heading(...texts) {
    headings.push([cells.length, 0, 1, texts.length]);
    cells.push(texts);
  }
  /** @param {Field[]} fields @returns {Area} */
  function lines(fields) {
    const first = cells.length;
    for (const field of fields) {
      const cell = address([cells.length, VALUE, 1, 1]);
      references.set(field.name, takesZero(field) ? keepingBlanks(cell) : cell);
      cells.push([field.label, field.name, entry(field, input[field.name]), field.unit]);
    }
    if (fields.length > 0) inputs.push([first, VALUE, fields.length, 1]);
    return [first, NAME, fields.length, 2];
  }

  heading(calculation.title);
  lines(given.filter((field) => isPlain(field) && call.arguments.includes(field.name)));
  const options = lines(given.filter((field) => isPlain(field) && !call.arguments.includes(field.name)));
  for (const field of tables) {
    /** @type {import("../api.js").Values[]} */
    const rows = input[field.name];
    const columns = flatten(field.fields ?? []).filter(
      (column) =>
        (!column.advanced && !column.name.includes(".")) || rows.some((row) => !isBlank(at(row, column.name))),
    );
    cells.push([]);
    heading(field.label);
    references.set(field.name, address([cells.length, 0, rows.length + 1, columns.length]));
    heading(...columns.map(labelWithUnit));
    inputs.push([cells.length, 0, rows.length, columns.length]);
    for (const row of rows) cells.push(columns.map((column) => entry(column, at(row, column.name))));
  }

  /** @param {string} output */
  const formula = (output) =>
    `=${name}(${[...call.arguments.map((argument) => references.get(argument) ?? '""'), `"${output}"`, ...(options[2] > 0 ? [keepingBlanksAndZeros(address(options))] : [])].join(",")})`;
  const outputs = flatten(calculation.outputs).filter(
    (field) => !field.advanced && !field.name.startsWith("case.") && !isBlank(at(result, field.name)),
  );
  cells.push([]);
  heading(t("Result"));
  for (const field of [
    ...outputs.filter((output) => output.name === "status"),
    ...outputs.filter((output) => output.name !== "status"),
  ]) {
    cells.push([field.label, field.name, formula(field.name), field.unit]);
  }
  // One table spills from the last row, where it has room: the result's own where that is all there is, else the checks.
  const own = calculation.outputs.find(
    (field) => field.kind === "table" && field.name !== "checks" && !isBlank(result[field.name]),
  );
  const isMain = own && !outputs.some((field) => field.name.startsWith(calculation.main));
  const spilled =
    (isMain &&
      (calculation.outputs.find((field) => field.name === calculation.main && field.kind === "table") ?? own)) ||
    calculation.outputs.find((field) => field.name === "checks");
  if (spilled) {
    cells.push([]);
    heading(spilled.label);
    cells.push([formula(spilled.name)]);
  }
  const width = cells.reduce((widest, row) => Math.max(widest, row.length), WIDTH);
  return { cells: cells.map((row) => Array.from({ length: width }, (_, index) => row[index] ?? "")), headings, inputs };
}
