// One case of a workbook: its verdict, and what was read from which cell.

import { button, failure, h, table } from "../dom.js";
import { headline, verdict } from "../result/verdict.js";
import { breakable, shown, t } from "../text.js";
import { openCase } from "../work/open.js";

/** @import { Calculation, Catalog, Values } from "../api.js" */
/** @import { Answer } from "./questions.js" */

/**
 * @param {string} title
 * @param {string[]} headings
 * @param {string[][]} rows
 * @param {boolean} open
 */
const listing = (title, headings, rows, open) =>
  rows.length > 0 &&
  h(
    "details",
    { open },
    h("summary", {}, `${title} (${rows.length})`),
    table(
      title,
      headings.map((text) => h("th", { scope: "col" }, text)),
      rows.map((row) => row.map((text) => h("td", {}, breakable(text)))),
    ),
  );

/**
 * No verdict stands while a doubt is open.
 * @param {Calculation} calculation
 * @param {Values} result
 * @param {Values[]} doubts
 */
function outcome(calculation, result, doubts) {
  if (doubts.length === 0) return verdict(calculation, result);
  const { label, figure } = headline(calculation, result);
  const cells = [...new Set(doubts.map(({ cell }) => cell))].join(", ");
  return h(
    "div",
    { class: "verdict warning" },
    h("h2", {}, t("Check the reading")),
    h(
      "p",
      {},
      t("Answer the questions about {cells}.", { cells }),
      figure && ` ${t("As assumed")}: ${label} ${figure}.`,
    ),
  );
}

/**
 * The form knows no doubts, so opening it answers them. A value that was refused must be entered again there.
 * @param {Calculation} calculation
 * @param {Values} read
 * @param {Answer} answer
 */
function opener(calculation, read, answer) {
  const refused = calculation.inputs.find(
    ({ name, kind }) =>
      name === read.error?.field && read.error.code !== "missing_field" && !["table", "group"].includes(kind),
  );
  const open = () => {
    if (read.doubts.length > 0)
      answer(Object.fromEntries(read.doubts.map((/** @type {Values} */ { id, assumed }) => [id, assumed])));
    openCase(
      calculation,
      { ...read.input, ...(refused && { [refused.name]: "?" }) },
      read.error ? `${read.name} (${t("read in part")})` : read.name,
    );
  };
  return button(
    read.doubts.length > 0 ? t("Accept what is assumed, and open in the form") : t("Open in the form"),
    open,
  );
}

/**
 * @param {Catalog} catalog
 * @param {Values} read
 * @param {Values} run
 * @param {boolean} open
 * @param {Answer} answer
 */
export function caseCard(catalog, read, run, open, answer) {
  const calculation = catalog.calculations.find(({ id }) => id === read.method);
  const [cell, field, value] = [t("Cell"), t("Field"), t("Value")];
  /** @param {Values} entry */
  const compared = (entry) => {
    const output = calculation?.outputs.find(({ name }) => name === entry.field);
    const percent = entry.difference_percent === null ? "" : `${shown(Number(entry.difference_percent.toFixed(2)))} %`;
    return [
      `${output?.label ?? entry.field} ${output?.unit ? `[${output.unit}]` : ""}`,
      shown(entry.old),
      shown(entry.new),
      percent,
    ];
  };
  /** @param {Values} entry */
  const withUnit = (entry) => `${entry.text} ${entry.unit}`;
  return h(
    "article",
    { class: "card" },
    h("h2", {}, read.name, calculation && h("small", {}, calculation.title)),
    run.error ? failure(run.error.message) : calculation && outcome(calculation, run.result, read.doubts),
    read.assumptions.map((/** @type {string} */ text) => h("p", { class: "notice" }, text)),
    listing(
      t("Not understood"),
      [cell, field, value],
      read.not_understood.map((/** @type {Values} */ entry) => [entry.cell, entry.label, entry.value]),
      true,
    ),
    listing(
      t("Read"),
      [cell, field, value],
      read.values.map((/** @type {Values} */ entry) => [
        entry.sheet ? `${entry.sheet}!${entry.cell}` : entry.cell,
        entry.label,
        withUnit(entry),
      ]),
      open,
    ),
    listing(
      t("Defaults used"),
      [field, value],
      read.defaults.map((/** @type {Values} */ entry) => [entry.label, withUnit(entry)]),
      false,
    ),
    listing(
      t("Old and new results"),
      [field, t("Old"), t("New"), t("Difference")],
      run.comparison?.values.map(compared) ?? [],
      open,
    ),
    run.comparison?.reason && h("p", { class: "help" }, run.comparison.reason),
    calculation && opener(calculation, read, answer),
  );
}
