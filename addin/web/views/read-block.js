// Reads an inserted block back into the form, by following the references of its formula.

import { ask } from "../api.js";
import { action } from "../dom.js";
import { t } from "../text.js";
import { isBlank } from "../values.js";
import { openCase } from "../work/open.js";

/** @import { Catalog, Field, Values } from "../api.js" */

/** A block's formulas stand below its inputs, in its third column. So far does the search reach from the active cell. */
const [ROWS_ABOVE, ROWS_BELOW, COLUMNS_LEFT, COLUMNS_RIGHT, LAST_ROW] = [4, 1200, 8, 2, 1_048_576];
const CALL = /^=(?:_xldudf_)?VT[_.](\w+)\((.*)\)$/is;
const RANGE = String.raw`\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?`;
/** A range, alone or as the block writes it to keep blanks apart from zeros. */
const REFERENCE = new RegExp(String.raw`^(?:${RANGE}|IF\(([$A-Z\d:]+)="","",(?:\5|IF\(\5=0,"0",\5\))\))$`);

/** @param {string} list */
function splitArguments(list) {
  const parts = [""];
  let depth = 0;
  for (const [token] of list.matchAll(/"(?:[^"]|"")*"|./gs)) {
    depth += Number("({".includes(token)) - Number(")}".includes(token));
    if (token === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

/** @param {string} letters */
const columnIndex = (letters) => [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;

/**
 * @param {Excel.Worksheet} sheet
 * @param {string} argument
 * @returns {{values: any[][]}} Filled by the next sync.
 */
function cellsOf(sheet, argument) {
  if (/^("(?:[^"]|"")*")?$/.test(argument)) return { values: [[argument.slice(1, -1).replaceAll('""', '"')]] };
  if (Number.isFinite(Number(argument))) return { values: [[Number(argument)]] };
  const [found, left, top, right = left, bottom = top, wrapped] = REFERENCE.exec(argument) ?? [];
  if (!found)
    throw new Error(t("The formula's argument {argument} is neither a value nor cells of this sheet.", { argument }));
  if (wrapped) return cellsOf(sheet, wrapped);
  return sheet
    .getRangeByIndexes(
      Number(top) - 1,
      columnIndex(left),
      Number(bottom) - Number(top) + 1,
      columnIndex(right) - columnIndex(left) + 1,
    )
    .load("values");
}

/** The name and the arguments of the active cell's call, or else of the first below it. */
const nearestCall = () =>
  Excel.run(async (context) => {
    const cell = context.workbook.getActiveCell().load(["rowIndex", "columnIndex"]);
    await context.sync();
    const [top, left] = [Math.max(0, cell.rowIndex - ROWS_ABOVE), Math.max(0, cell.columnIndex - COLUMNS_LEFT)];
    const [row, column] = [cell.rowIndex - top, cell.columnIndex - left];
    const around = cell.worksheet
      .getRangeByIndexes(top, left, Math.min(ROWS_BELOW, LAST_ROW - top), column + COLUMNS_RIGHT + 1)
      .load("formulas");
    await context.sync();
    /** @param {unknown[]} line */
    const byDistance = (line) =>
      line.map((formula, index) => ({ formula, far: Math.abs(index - column) })).sort((a, b) => a.far - b.far);
    const candidates = [...around.formulas.slice(row), ...around.formulas.slice(0, row).reverse()].flatMap(byDistance);
    const [, name, list] =
      CALL.exec(String(candidates.find(({ formula }) => CALL.test(String(formula)))?.formula)) ?? [];
    if (!name) throw new Error(t("No VT formula was found. Select a cell of the block first."));
    const ranges = splitArguments(list).map((argument) => cellsOf(cell.worksheet, argument));
    await context.sync();
    return { name: `VT_${name.toUpperCase()}`, cells: ranges.map(({ values }) => values) };
  });

/**
 * Options are two columns of names and values, or one text such as "mode=vacuum; altitude_m=500".
 * @param {any[][]} cells
 * @returns {[string, unknown][]}
 */
function options(cells) {
  if (cells[0].length === 2)
    return cells.filter(([name]) => !isBlank(name)).map(([name, value]) => [String(name).trim(), value]);
  return cells
    .flat()
    .join(";")
    .split(";")
    .filter((pair) => !isBlank(pair))
    .map((pair) => [pair.split("=")[0].trim(), pair.slice(pair.indexOf("=") + 1).trim()]);
}

/** @param {Catalog} catalog */
async function readBlock(catalog) {
  const { name, cells } = await nearestCall();
  const calculation = catalog.calculations.find(({ functions }) => functions.some((call) => call.name === name));
  const names = calculation?.functions.find((call) => call.name === name)?.arguments;
  if (!calculation || !names) throw new Error(t("{name} has no form.", { name }));
  /** @type {Values} */
  const values = {};
  /** @param {string} key @returns {Field} */
  function field(key) {
    const known = calculation?.inputs.find((input) => input.name === key || input.label === key);
    if (!known) throw new Error(t("The form has no field “{key}”.", { key }));
    return known;
  }
  /** @param {Field} own @param {unknown} value */
  const enter = (own, value) =>
    isBlank(value) || (values[own.name] = own.choices?.find(({ label }) => label === value)?.key ?? value);
  for (const [key, value] of options(cells[names.length + 1] ?? [[]])) enter(field(key), value);
  for (const [index, own] of names.map(field).entries()) {
    if (isBlank(cells[index])) continue;
    const body = JSON.stringify({ cells: cells[index], vacuum: values.mode === "vacuum" });
    enter(
      own,
      own.kind === "table"
        ? (await ask(`/v1/tables/${calculation.id}/${own.name}`, { body })).rows
        : own.kind === "numbers" && cells[index].flat().length > 1
          ? cells[index].flat()
          : cells[index][0][0],
    );
  }
  // The server's reading spells choices of either language as the form does. A refused case opens as it stands.
  const accepted = await ask(`/v1/views/${calculation.id}`, { body: JSON.stringify(values) }).then(
    ({ input }) => input,
    () => values,
  );
  openCase(calculation, accepted);
}

/**
 * @param {Catalog} catalog
 * @param {HTMLElement} notice
 */
export const readBlockButton = (catalog, notice) =>
  action(t("Read the block at the active cell"), notice, () => readBlock(catalog));
