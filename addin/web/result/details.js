// A result below its verdict: figures, charts and tables.

import { h } from "../dom.js";
import { breakable, t } from "../text.js";
import { unitOf } from "../units.js";
import { displayResult, isBlank, isPlain } from "../values.js";
import { withAxisUnits } from "../work/fields.js";
import { resultTable } from "./table.js";
import { RANGE, rangeText } from "./verdict.js";

/** @import { Calculation, Field, Values, View } from "../api.js" */

/** A result with more figures shows this many, and folds the rest. */
const [MANY_FIGURES, FIRST_FIGURES] = [20, 14];
/** They stand in the verdict, or beside the loss. */
const SHOWN_ELSEWHERE = ["status", "checks", "notes", "case", ...RANGE];

/**
 * @param {Field[]} fields
 * @param {Values} values
 */
function figures(fields, values) {
  // A fit's own parameters have no loss beside them.
  /** @param {string} name */
  const isElsewhere = (name) => SHOWN_ELSEWHERE.includes(name) && ("total_bar" in values || !RANGE.includes(name));
  const given = fields.filter((field) => isPlain(field) && !isElsewhere(field.name) && !isBlank(values[field.name]));
  const basic = given.filter((field) => !field.advanced);
  const first = basic.length > MANY_FIGURES ? basic.slice(0, FIRST_FIGURES) : basic;
  const rest = given.filter((field) => !first.includes(field));
  /** @param {Field} field */
  const line = (field) => {
    const [text, range] = [
      displayResult(field, values[field.name]),
      field.name === "total_bar" && rangeText(field, values),
    ];
    const term = h("dt", {}, breakable(field.label), range && h("small", {}, range));
    return h(
      "div",
      { title: field.help || undefined, class: text.length > 20 && "long" },
      term,
      h("dd", {}, text, " ", h("span", { class: "unit" }, unitOf(field))),
    );
  };
  return [
    first.length > 0 && h("dl", {}, first.map(line)),
    rest.length > 0 &&
      h(
        "details",
        { "data-name": `more-${rest[0].name}` },
        h("summary", {}, t("More results")),
        h("dl", {}, rest.map(line)),
      ),
  ];
}

/**
 * @param {Calculation} calculation
 * @param {View} view
 * @param {number} width In pixels.
 * @param {(row: Values) => HTMLElement | undefined} opener For a table's row that holds a case.
 */
export function details(calculation, { result, charts }, width, opener) {
  // A fit names its constants by their keys.
  const choices = calculation.inputs.map(({ name, label }) => ({ key: name, label }));
  /** @param {Field} field */
  const labelled = (field) =>
    field.name === "constants" ? { ...field, fields: field.fields?.map((column) => ({ ...column, choices })) } : field;
  const outputs = withAxisUnits(calculation.outputs, calculation.inputs, result).map(labelled);
  const parts = outputs.filter(
    (field) => !isPlain(field) && !SHOWN_ELSEWHERE.includes(field.name) && !isBlank(result[field.name]),
  );
  const plain = figures(outputs, result);
  /** @param {Field} field */
  const group = (field) =>
    h(
      "div",
      { class: "card" },
      h("h3", {}, field.label),
      figures(field.fields ?? [], result[field.name]),
      field.name === "closest" && opener(result.closest),
    );
  /** @param {{title: string, svg: string}} chart */
  const figure = (chart) => {
    // With its size known, a new chart moves nothing while it loads.
    const [width, height] = ["width", "height"].map(
      (name) => new RegExp(`<svg[^>]* ${name}="(\\d+)"`).exec(chart.svg)?.[1],
    );
    return h(
      "figure",
      { class: "card" },
      h("img", {
        alt: chart.title,
        width,
        height,
        src: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(chart.svg)}`,
      }),
    );
  };
  /** @param {Field} field */
  const table = (field) => resultTable(calculation, field, result[field.name], width, opener);
  /** What the user decides from comes first. @param {Field} field */
  const isChoice = ({ name, kind }) => kind === "table" && ["candidates", "results"].includes(name);
  return [
    plain.some(Boolean) && h("div", { class: "card" }, plain),
    ...parts.filter(isChoice).map(table),
    ...parts.filter((field) => field.kind === "group").map(group),
    ...charts.map(figure),
    ...parts.filter((field) => field.kind === "table" && !isChoice(field)).map(table),
  ];
}
