// Which of a case's values a calculation takes. All of it follows from the catalog.

import { filled } from "../values.js";

/** @import { Calculation, Catalog, Field, Values } from "../api.js" */

/** @param {Catalog} catalog */
export const lineMethods = (catalog) => catalog.calculations.filter(({ family }) => family === "line");

/** @param {Catalog} catalog @param {unknown} id */
export const find = (catalog, id) => catalog.calculations.find((calculation) => calculation.id === id);

/** @param {{inputs: Field[]}} calculation @param {string} name */
export const takes = ({ inputs }, name) => inputs.some((field) => field.name === name);

/**
 * Whether it asks about a variant's line. The runs of a fit belong to a test rig instead, and an enquiry has no line yet.
 * @param {Calculation} calculation
 */
export const isAboutCase = ({ id, family }) =>
  family === "line" || (family === "design" && !["calibrate", "design"].includes(id));

/** All that a variant may hold. @param {Catalog} catalog */
export const caseFields = (catalog) => [
  ...new Map(
    catalog.calculations.filter(isAboutCase).flatMap(({ inputs }) => inputs.map((field) => [field.name, field])),
  ).values(),
];

/** @param {Catalog} catalog */
export const methodField = (catalog) =>
  /** @type {Field} */ (caseFields(catalog).find(({ name }) => name === "method"));

/** Without a choice, a sweep is the state diagram: the gas, for several throughputs. @param {string} axis @param {Values} chosen */
function variedAlong(axis, chosen) {
  const gas = ["end_velocity_m_s", "start_velocity_m_s", "gas_flow_nm3_h"].find((name) => name in chosen);
  return chosen[`${axis}_field`] ?? (axis === "x" ? gas : !chosen.x_field && "mass_flow_kg_h");
}

/**
 * A sweep's values have the unit of the input that it varies.
 * @param {Field[]} fields
 * @param {Field[]} inputs
 * @param {Values} chosen Holds `x_field` and `y_field`.
 * @returns {Field[]}
 */
export const withAxisUnits = (fields, inputs, chosen) =>
  fields.map((field) => {
    if (field.fields) return { ...field, fields: withAxisUnits(field.fields, inputs, chosen) };
    const axis = /^(?:minimum_|blockage_)?([xy])(?:_from|_to|_values)?$/.exec(field.name)?.[1];
    const varied = axis && inputs.find(({ name }) => name === variedAlong(axis, chosen));
    return varied
      ? {
          ...field,
          unit: varied.unit,
          us: varied.us,
          min: varied.min,
          max: varied.max,
          label: field.name === axis ? varied.label : field.label,
        }
      : field;
  });

/**
 * The inputs without the constants of other methods than the chosen one. Sizing chooses the bores, so its route has none,
 * unless it has branches, whose bore is given.
 * @param {Catalog} catalog
 * @param {Calculation} calculation
 * @param {Values} values
 */
export function inputsOf(catalog, calculation, values) {
  if (!takes(calculation, "method") || calculation.family !== "design") return calculation.inputs;
  const [lines, method] = [lineMethods(catalog), find(catalog, values.method)];
  /** @param {string} name */
  const applies = (name) =>
    !lines.some((line) => takes(line, name)) ||
    (method ? takes(method, name) : lines.every((line) => takes(line, name)));
  /** @param {Field} field @returns {Field} */
  const narrowed = (field) => {
    if (
      field.name === "route" &&
      calculation.id === "size" &&
      !values.route?.some((/** @type {Values} */ row) => row.branches)
    )
      return { ...field, fields: field.fields?.filter(({ name }) => name !== "diameter_mm") };
    if (field.name.endsWith("_field")) return { ...field, choices: field.choices?.filter(({ key }) => applies(key)) };
    return field.fields && field.name !== "route"
      ? { ...field, fields: field.fields.filter(({ name }) => applies(name)).map(narrowed) }
      : field;
  };
  return withAxisUnits(
    calculation.inputs.filter(({ name }) => applies(name)).map(narrowed),
    calculation.inputs,
    values,
  );
}

/**
 * @param {Field[]} fields
 * @param {Values} values
 * @returns {Values}
 */
export function only(fields, values) {
  /** @param {Field} field @param {any} value */
  const inner = ({ fields }, value) =>
    !fields ? value : Array.isArray(value) ? value.map((row) => only(fields, row)) : only(fields, value);
  return Object.fromEntries(
    fields
      .filter(({ name }) => values?.[name] !== undefined)
      .map((field) => [field.name, inner(field, values[field.name])]),
  );
}

/**
 * What the server gets.
 * @param {Catalog} catalog
 * @param {Calculation} calculation
 * @param {Values} values
 * @returns {Values}
 */
export const inputFor = (catalog, calculation, values) => filled(only(inputsOf(catalog, calculation, values), values));

/**
 * The calculation that a step shows. The first step shows the line, by the case's method.
 * @param {Catalog} catalog
 * @param {string | undefined} step
 * @param {Values} values
 */
export function calculationAt(catalog, step, values) {
  const named = find(catalog, step);
  return named?.family === "design" && isAboutCase(named)
    ? named
    : (find(catalog, values.method) ?? lineMethods(catalog)[0]);
}
