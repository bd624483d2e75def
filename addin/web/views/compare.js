// Variants side by side: their results, and the inputs in which they differ.

import { ask } from "../api.js";
import { h } from "../dom.js";
import { entryText } from "../form/entry.js";
import { fitText, headline, RANGE } from "../result/verdict.js";
import { aligned, breakable, t } from "../text.js";
import { toShown, unitOf, unitsQuery } from "../units.js";
import { at, displayResult, filled, flatten, isBlank } from "../values.js";
import { calculationAt, caseFields, inputFor } from "../work/fields.js";
import { variantHash } from "../work/projects.js";
import { shownName, unlikeSaved } from "../work/solids.js";

/** @import { Calculation, Catalog, Field, Values } from "../api.js" */
/** @import { Variant } from "../work/projects.js" */
/** @typedef {{label: string, unit?: string, cells: (string | HTMLElement)[]}} Row */
/** @typedef {{calculation: Calculation, input?: Values, result?: Values, refusal?: string}} Outcome */

const LINE_RESULTS = [
  "total_bar",
  "low_bar",
  "high_bar",
  "gas_flow_nm3_h",
  "start_velocity_m_s",
  "end_velocity_m_s",
  "loading",
  "total_length_m",
  "total_vertical_m",
  "total_bends_90",
];
const PLANT_RESULTS = [
  "machine",
  "pressure_difference_bar",
  "intake_flow_m3_h",
  "power_kw",
  "motor_kw",
  "energy_kwh_t",
];
const POINT_RESULTS = [
  "pressure_difference_bar",
  "intake_flow_m3_h",
  "power_kw",
  "gas_flow_nm3_h",
  "start_velocity_m_s",
  "max_mass_flow_kg_h",
];
/** A plant and an operating point both have these, and mean different things by them. */
const OF_THE_MACHINE = ["pressure_difference_bar", "intake_flow_m3_h", "power_kw"];
const [OTHER_RESULTS, COLUMN_PX, LABEL_PX] = [6, 100, 260];

/** What a calculation's figures for the machine include. @param {string} id */
export const margins = (id) => ({ plant: t("with margins"), operating_point: t("without margins") })[id];

/**
 * @param {Catalog} catalog
 * @param {Variant} shown
 * @param {string} step
 * @param {AbortSignal} signal
 * @returns {Promise<Outcome>}
 */
function calculate(catalog, { values }, step, signal) {
  const calculation = calculationAt(catalog, step, values);
  const request = { body: JSON.stringify(inputFor(catalog, calculation, values)), query: unitsQuery(), signal };
  return ask(`/v1/views/${calculation.id}`, request).then(
    ({ input, result }) => ({ calculation, input, result }),
    ({ message }) => ({ calculation, refusal: message }),
  );
}

/**
 * @param {(Outcome | undefined)[]} outcomes One for each variant that has this step.
 * @param {string[] | undefined} names
 * @returns {Row[]}
 */
function resultRows(outcomes, names) {
  /** @param {Outcome | undefined} outcome */
  function status(outcome) {
    if (!outcome) return "";
    const { tone, status: text } = outcome.result
      ? headline(outcome.calculation, outcome.result)
      : { tone: "failed", status: t("Not calculated") };
    const reason = outcome.refusal ?? (tone !== "cautions" && outcome.result?.checks[0]?.message);
    return h("span", {}, h("b", { class: `status ${tone}` }, text), reason && h("small", {}, reason));
  }
  const all = flatten(outcomes.find(Boolean)?.calculation.outputs ?? []).filter(
    ({ name }) => name !== "status" && outcomes.some((outcome) => !isBlank(at(outcome?.result ?? {}, name))),
  );
  const fields =
    names?.flatMap((wanted) => all.filter(({ name }) => name === wanted)) ??
    all.filter(({ advanced }) => !advanced).slice(0, OTHER_RESULTS);
  /** @param {Field} field */
  function row(field) {
    const fits = outcomes.map((outcome) => RANGE.includes(field.name) && fitText(outcome?.result ?? {}));
    const values = outcomes.map((outcome) => at(outcome?.result ?? {}, field.name));
    const write = aligned(values.filter(Number.isFinite).map((number) => toShown(field, number)));
    const basis = OF_THE_MACHINE.includes(field.name) && margins(outcomes.find(Boolean)?.calculation.id ?? "");
    return {
      label: basis ? `${field.label}, ${basis}` : field.label,
      unit: unitOf(field),
      cells: values.map((value, index) => fits[index] || displayResult(field, value, write)),
    };
  }
  return [{ label: t("Verdict"), cells: outcomes.map(status) }, ...fields.map(row)];
}

/**
 * @param {Catalog} catalog
 * @param {Variant[]} chosen
 * @param {Values[]} accepted Each variant's inputs as the server read them, where "9 t/h" is 9000.
 * @returns {Row[]}
 */
function differences(catalog, chosen, accepted) {
  /** @param {Field} field @returns {Row[]} */
  function solids({ label }) {
    const names = chosen.map(({ values }) => shownName(catalog, values));
    const notes = chosen.map(
      ({ values }, index) =>
        unlikeSaved(catalog, values, accepted[index]).length > 0 &&
        h("small", { class: "status warning" }, t("differs from the saved solid")),
    );
    return new Set(names).size > 1 || notes.some(Boolean)
      ? [{ label, cells: names.map((name, index) => h("span", {}, name, notes[index])) }]
      : [];
  }
  /** @param {Field} field @returns {Row[]} */
  function tables({ name, label }) {
    const all = chosen.map(({ values }) => JSON.stringify(filled(values[name] ?? [])));
    /** @param {string} table @param {number} index */
    const cell = (table, index) =>
      table === "[]"
        ? "–"
        : all.indexOf(table) < index
          ? `${t("as")} ${chosen[all.indexOf(table)].name}`
          : `${t("Rows")}: ${JSON.parse(table).length}`;
    return new Set(all).size > 1 ? [{ label, cells: all.map(cell) }] : [];
  }
  /** @param {Field} field @returns {Row[]} */
  function plain(field) {
    const given = chosen.map(
      ({ values }, index) =>
        (typeof values[field.name] === "string" && field.kind === "number" ? accepted[index][field.name] : undefined) ??
        values[field.name] ??
        field.default,
    );
    const [exact, short] = [entryText, displayResult].map((write) =>
      given.map((value) => (typeof value === "string" ? entryText : write)(field, value) || "–"),
    );
    if (new Set(exact).size < 2) return [];
    const cells = new Set(short).size < new Set(exact).size ? exact : short;
    // Text that the server did not read keeps its own unit, so the row can have none.
    const hasText = field.kind === "number" && given.some((value) => typeof value === "string");
    if (!hasText) return [{ label: field.label, unit: unitOf(field), cells }];
    return [
      {
        label: field.label,
        cells: cells.map((cell, index) => (typeof given[index] === "number" ? `${cell} ${unitOf(field)}` : cell)),
      },
    ];
  }
  return caseFields(catalog).flatMap((field) =>
    (field.name === "material" ? solids : field.kind === "table" ? tables : plain)(field),
  );
}

/**
 * As many tables as the width asks for, so that none scrolls sideways.
 * @param {Catalog} catalog
 * @param {Variant[]} chosen
 * @param {number} width In pixels.
 * @param {AbortSignal} signal
 */
export async function comparison(catalog, chosen, width, signal) {
  /** @type {[string, Row[]][]} */
  const parts = [];
  const accepted = chosen.map(() => ({}));
  for (const step of new Set(["duty", ...chosen.map(({ reported }) => reported ?? "duty")])) {
    const outcomes = [];
    for (const one of chosen)
      outcomes.push(
        ["duty", "plant", one.reported].includes(step) ? await calculate(catalog, one, step, signal) : undefined,
      );
    outcomes.forEach((outcome, index) => Object.assign(accepted[index], outcome?.input));
    const title = step === "duty" ? t("Line") : calculationAt(catalog, step, {}).title;
    parts.push([
      title,
      resultRows(outcomes, { duty: LINE_RESULTS, plant: PLANT_RESULTS, operating_point: POINT_RESULTS }[step]),
    ]);
  }
  parts.unshift([t("Inputs that differ"), differences(catalog, chosen, accepted)]);
  const isNarrow = width < 2 * LABEL_PX;
  const count = Math.max(2, Math.floor((width - (isNarrow ? 0 : LABEL_PX)) / COLUMN_PX / (isNarrow ? 1 : 1.4)));
  return Array.from({ length: Math.ceil(chosen.length / count) }, (_, page) => {
    /** @template T @param {T[]} list */
    const own = (list) => list.slice(page * count, (page + 1) * count);
    const span = own(chosen).length;
    /** In the pane a label stands above its figures. @param {Row} row */
    const lines = ({ label, unit, cells }) => {
      const [name, data] = [
        [breakable(label), " ", h("span", { class: "unit" }, unit)],
        own(cells).map((cell) => h("td", {}, cell)),
      ];
      return isNarrow
        ? [h("tr", { class: "continued" }, h("th", { colspan: span }, name)), h("tr", {}, data)]
        : [h("tr", {}, h("th", { scope: "row" }, name), data)];
    };
    const names = own(chosen).map((one) =>
      h("th", { scope: "col" }, h("a", { href: variantHash(one) }, one.name || "–")),
    );
    const bodies = parts
      .filter(([, rows]) => rows.length > 0)
      .map(([title, rows]) =>
        h(
          "tbody",
          {},
          h("tr", {}, h("th", { class: "caption", colspan: span + Number(!isNarrow) }, title)),
          rows.flatMap(lines),
        ),
      );
    return h("table", { class: "comparison" }, h("thead", {}, h("tr", {}, !isNarrow && h("td"), names)), bodies);
  });
}
