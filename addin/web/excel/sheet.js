// Everything that reads or writes the open workbook.

import { t } from "../text.js";

/** @import { Block } from "./block.js" */
/** @typedef {{sheet: string, row: number, column: number}} Place */

const SELECTED_CELLS = 200_000;

export const inExcel = () => typeof Office !== "undefined";

export const recalculate = () =>
  Excel.run(async (context) => {
    context.workbook.application.calculate("Full");
    await context.sync();
  });

/** The selection up to its last filled cell. Empty columns at its start stay, since they place the others. */
export const selectedCells = () =>
  Excel.run(async (context) => {
    const selection = context.workbook.getSelectedRange().load(["rowIndex", "columnIndex"]);
    const used = selection.getUsedRangeOrNullObject(true).load(["rowIndex", "columnIndex", "rowCount", "columnCount"]);
    await context.sync();
    if (used.isNullObject) throw new Error(t("The selection is empty. Select the table's cells first."));
    const columns = used.columnIndex + used.columnCount - selection.columnIndex;
    if (used.rowCount * columns > SELECTED_CELLS)
      throw new Error(t("The selection is too large. Select only the table."));
    const range = selection.worksheet
      .getRangeByIndexes(used.rowIndex, selection.columnIndex, used.rowCount, columns)
      .load("values");
    await context.sync();
    return range.values;
  });

/** @returns {Promise<Place>} */
export const activePlace = () =>
  Excel.run(async (context) => {
    const cell = context.workbook.getActiveCell().load(["rowIndex", "columnIndex"]);
    const sheet = cell.worksheet.load("name");
    await context.sync();
    return { sheet: sheet.name, row: cell.rowIndex, column: cell.columnIndex };
  });

/** @returns {Promise<Place>} */
export const newSheet = () =>
  Excel.run(async (context) => {
    const sheet = context.workbook.worksheets.add().load("name");
    sheet.activate();
    await context.sync();
    return { sheet: sheet.name, row: 0, column: 0 };
  });

/**
 * Writes the block, unless a cell in its way is filled and `overwrite` is not set.
 * @param {Place} place
 * @param {Block} block
 * @param {boolean} overwrite
 */
export const write = (place, block, overwrite) =>
  Excel.run(async (context) => {
    const sheet = context.workbook.worksheets.getItem(place.sheet);
    /** @param {import("./block.js").Area} area */
    const range = ([row, column, rows, columns]) =>
      sheet.getRangeByIndexes(place.row + row, place.column + column, rows, columns);
    const target = range([0, 0, block.cells.length, block.cells[0].length]).load(["address", "formulas", "values"]);
    await context.sync();
    // A cell that another formula spills into has a value, but no formula.
    const isFree = [target.formulas, target.values].flat(2).every((cell) => cell === "");
    if (!isFree && !overwrite) return { address: target.address, written: false };
    // In a cell formatted as text, a formula would stay text.
    target.numberFormat = block.cells.map((row) => row.map(() => "General"));
    target.formulas = block.cells;
    for (const area of block.headings) range(area).format.font.bold = true;
    for (const area of block.inputs) range(area).format.fill.color = "#FFF9E5";
    if (place.row === 0 && place.column === 0) range([1, 0, block.cells.length - 1, 2]).format.autofitColumns();
    await context.sync();
    return { address: target.address, written: true };
  });
