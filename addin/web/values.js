// Cases and results as the catalog's fields describe them.

import { shown, t, typed } from "./text.js";
import { toShown } from "./units.js";

/** @import { Field, Values } from "./api.js" */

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
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, item]) => (isBlank(item) ? [] : [[name, filled(item)]])),
  );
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
  if (typeof value === "boolean") return value ? t("yes") : t("no");
  if (Array.isArray(value)) return value.map((item) => display(field, item, write)).join("; ");
  return field.choices?.find((choice) => choice.key === value)?.label ?? String(value ?? "");
}

/**
 * @param {Field} field
 * @param {unknown} value
 */
export const displayInput = (field, value) => display(field, value, typed);

/**
 * A result in the user's units.
 * @param {Field} field
 * @param {unknown} value
 * @param {(number: number) => string} write
 */
export const displayResult = (field, value, write = shown) =>
  display(field, value, (number) => write(toShown(field, number)));

/**
 * @param {Values} values
 * @param {string} path
 * @param {unknown} value Undefined removes the entry.
 */
export function put(values, path, value) {
  const [name, inner] = path.split(".");
  if (inner) put((values[name] ??= {}), inner, value);
  else if (value === undefined) delete values[name];
  else values[name] = value;
}
