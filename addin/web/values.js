// Cases and results as the catalog's fields describe them.

import { load, save } from "./store.js";
import { shown, t, typed } from "./text.js";

/** @import { Calculation, Field, Values } from "./api.js" */

/**
 * @param {unknown} value
 * @returns {boolean}
 */
export function isBlank(value) {
  if (typeof value === "object" && value) return Object.values(value).every(isBlank);
  return String(value ?? "").trim() === "";
}

/**
 * The value without its empty entries and rows.
 * @param {any} value
 * @returns {any}
 */
export function filled(value) {
  if (Array.isArray(value)) return value.filter((item) => !isBlank(item)).map(filled);
  if (typeof value !== "object" || !value) return value;
  return Object.fromEntries(Object.entries(value).flatMap(([name, item]) => (isBlank(item) ? [] : [[name, filled(item)]])));
}

/** @param {Field} field */
export const isPlain = (field) => field.kind !== "table" && field.kind !== "group";

/**
 * The plain fields, with those of groups named by their path, such as `case.mass_flow_kg_h`.
 * @param {Field[]} fields
 * @returns {Field[]}
 */
export const flatten = (fields) =>
  fields.flatMap((field) => {
    if (field.kind !== "group") return isPlain(field) ? [field] : [];
    return (field.fields ?? []).filter(isPlain).map((inner) => ({ ...inner, name: `${field.name}.${inner.name}` }));
  });

/**
 * @param {Values} values
 * @param {string} path
 * @returns {any}
 */
export const at = (values, path) => path.split(".").reduce((inner, name) => inner?.[name], values);

/** @param {Field} field */
export const labelWithUnit = (field) => (field.unit ? `${field.label} [${field.unit}]` : field.label);

/**
 * @param {Field} field
 * @param {unknown} value
 * @param {(number: number) => string} write
 * @returns {string}
 */
export function display(field, value, write = shown) {
  if (typeof value === "number") return write(value);
  if (typeof value === "boolean") return value ? t("yes", "ja") : t("no", "nein");
  if (Array.isArray(value)) return value.map((item) => display(field, item, write)).join("; ");
  return field.choices?.find((choice) => choice.key === value)?.label ?? String(value ?? "");
}

/**
 * @param {Field} field
 * @param {unknown} value
 */
export const displayInput = (field, value) => display(field, value, typed);

/**
 * What the user last entered, or else the example.
 * @param {Calculation} calculation
 * @returns {Values}
 */
export function storedCase(calculation) {
  const stored = load(`case.${calculation.id}`);
  return typeof stored === "object" && stored ? stored : structuredClone(calculation.example);
}

/**
 * Opens a calculation's form with those of the values that it has a field for.
 * @param {Calculation} calculation
 * @param {Values} values
 */
export function openCase(calculation, values) {
  const known = calculation.inputs.filter((field) => field.name in values);
  save(`earlier.${calculation.id}`, load(`case.${calculation.id}`));
  save(`case.${calculation.id}`, Object.fromEntries(known.map((field) => [field.name, values[field.name]])));
  if (location.hash === `#/${calculation.id}`) dispatchEvent(new HashChangeEvent("hashchange"));
  else location.hash = `#/${calculation.id}`;
}
