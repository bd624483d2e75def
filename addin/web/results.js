// A result as the page shows it: the verdict first, then figures, charts and tables.

import { button, h, table } from "./dom.js";
import { aligned, breakable, t } from "./text.js";
import { at, display, flatten, isBlank, isPlain } from "./values.js";

/** @import { Calculation, Field, Values, View } from "./api.js" */

/** A longer table is folded, and one longer than `SHOWN_ROWS` is left to the download. */
const [OPEN_ROWS, SHOWN_ROWS] = [25, 500];
/** A result with more figures shows this many, and folds the rest. */
const [MANY_FIGURES, FIRST_FIGURES] = [20, 14];

/**
 * @param {Calculation} calculation
 * @param {Values} result
 */
export function headline(calculation, result) {
  const fields = flatten(calculation.outputs);
  const [status, main] = ["status", calculation.main].map((name) => fields.find((field) => field.name === name));
  const value = main && at(result, main.name);
  return {
    status: status ? display(status, result.status) : "",
    label: main && !isBlank(value) ? main.label : "",
    figure: main && !isBlank(value) ? `${display(main, value)} ${main.unit}`.trim() : "",
  };
}

/**
 * @param {Calculation} calculation
 * @param {Values} result
 */
export function verdict(calculation, result) {
  const { status, label, figure } = headline(calculation, result);
  const severity = calculation.outputs.find((field) => field.name === "checks")?.fields?.find((field) => field.name === "severity");
  /** @param {Values} check */
  const item = (check) =>
    h("li", {}, severity && h("b", {}, `${display(severity, check.severity)}: `), check.message, " ", h("span", { class: "remedy" }, check.remedy));
  return h(
    "div",
    { class: `verdict ${result.status}` },
    h("h2", {}, status),
    figure && h("p", { class: "headline" }, h("span", {}, label), h("strong", {}, figure)),
    result.checks?.length > 0 && h("ul", {}, result.checks.map(item)),
  );
}

/**
 * @param {Field[]} fields
 * @param {Values} values
 */
function figures(fields, values) {
  const given = fields.filter((field) => isPlain(field) && field.name !== "status" && !isBlank(values[field.name]));
  const basic = given.filter((field) => !field.advanced);
  const first = basic.length > MANY_FIGURES ? basic.slice(0, FIRST_FIGURES) : basic;
  const rest = given.filter((field) => !first.includes(field));
  /** @param {Field} field */
  const line = (field) => {
    const text = display(field, values[field.name]);
    return h("div", { title: field.help || undefined, class: text.length > 28 && "long" }, h("dt", {}, breakable(field.label)), h("dd", {}, text, " ", h("span", { class: "unit" }, field.unit)));
  };
  return [
    first.length > 0 && h("dl", {}, first.map(line)),
    rest.length > 0 && h("details", { "data-name": `more-${rest[0].name}` }, h("summary", {}, t("More results", "Weitere Ergebnisse")), h("dl", {}, rest.map(line))),
  ];
}

/**
 * @param {Field} field
 * @param {Values[]} rows
 * @param {(row: Values) => HTMLElement | undefined} opener
 */
function rowsTable(field, rows, opener) {
  const columns = (field.fields ?? []).filter((column) => isPlain(column) && !column.advanced && rows.some((row) => !isBlank(row[column.name])));
  const opens = rows.some((row) => row.case);
  const headings = columns.map((column) => h("th", { scope: "col", class: column.kind }, breakable(column.label), h("small", {}, column.unit)));
  const visible = rows.slice(0, SHOWN_ROWS);
  const writers = columns.map((column) => aligned(visible.map((row) => row[column.name]).filter(Number.isFinite)));
  /** @param {Values} row */
  const line = (row) => [
    ...(opens ? [h("td", {}, opener(row))] : []),
    ...columns.map((column, index) => {
      const text = display(column, row[column.name], writers[index]);
      return h("td", { class: text.length > 40 ? "prose" : column.kind }, text);
    }),
  ];
  const cut = t(`The first ${SHOWN_ROWS} of ${rows.length} rows. The download has all.`, `Die ersten ${SHOWN_ROWS} von ${rows.length} Zeilen. Der Download enthält alle.`);
  return h(
    "details",
    { class: "card", "data-name": field.name, open: !field.advanced && rows.length <= OPEN_ROWS },
    h("summary", {}, field.label),
    field.help && h("p", { class: "help" }, field.help),
    table(field.label, opens ? [h("td"), ...headings] : headings, visible.map(line)),
    rows.length > SHOWN_ROWS && h("p", { class: "help" }, cut),
  );
}

/**
 * Everything below the verdict.
 * @param {Calculation} calculation
 * @param {View} view
 * @param {(values: Values) => void} open Opens a case that the result holds.
 */
export function details(calculation, { input, result, charts }, open) {
  /** @param {Values} holder */
  const opener = (holder) => {
    const values = holder.case ?? (holder.parameters && { ...input, ...holder.parameters });
    return values && button(t("Open as a line", "Als Leitung öffnen"), () => open(values));
  };
  const parts = calculation.outputs.filter((field) => !isPlain(field) && !["checks", "case"].includes(field.name) && !isBlank(result[field.name]));
  const plain = figures(calculation.outputs, result);
  /** @param {Field} field */
  const group = (field) => h("div", { class: "card" }, h("h3", {}, field.label), figures(field.fields ?? [], result[field.name]), opener(result[field.name]));
  /** @param {{title: string, svg: string}} chart */
  const figure = (chart) =>
    h("figure", { class: "card" }, h("img", { alt: chart.title, src: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(chart.svg)}` }));
  return [
    plain.some(Boolean) && h("div", { class: "card" }, plain, opener(result)),
    ...parts.filter((field) => field.kind === "group").map(group),
    ...charts.map(figure),
    ...parts.filter((field) => field.kind === "table").map((field) => rowsTable(field, result[field.name], opener)),
  ];
}
