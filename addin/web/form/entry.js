// From what the user types to what is stored, and back. A stored entry means the same in every language and system of units.

import { decimalMark, shown, t, typed, withDecimalMark } from "../text.js";
import { conversion, fromShown, toShown, unitOf } from "../units.js";
import { displayInput, isBlank } from "../values.js";

/** @import { Field } from "../api.js" */

const PLAIN = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?(?![\d.,])/i;
/** With thousands marks, by language. */
const GROUPED = {
  ".": /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?(?![\d.,])/,
  ",": /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?(?![\d.,])/,
};
/** Such as "1.250", which is 1250 in German. */
const TWO_READINGS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** @param {number} number @param {number} digits */
const rounded = (number, digits) => withDecimalMark(String(Number(number.toPrecision(digits))));

/** The number that opens a text, as the page's language reads it. @param {string} text */
function leadingNumber(text) {
  const grouped = GROUPED[decimalMark()].exec(text)?.[0];
  const digits = grouped ?? PLAIN.exec(text)?.[0];
  const number = Number((grouped?.replaceAll(t(","), "") ?? digits)?.replace(",", "."));
  return digits && Number.isFinite(number) ? { number, digits, rest: text.slice(digits.length) } : undefined;
}

/** @param {Field} field @param {string} text */
function storedNumber(field, text) {
  const read = leadingNumber(text);
  if (read?.rest === "") return fromShown(field, read.number);
  if (read && TWO_READINGS.test(read.digits)) return typed(read.number) + read.rest;
  // The server would take "10 000" or "1/2" in the field's own unit.
  return conversion(field) && /^[^\p{L}]*\d$/u.test(text) ? `${text} ${unitOf(field)}` : text;
}

/**
 * A plain number becomes a number in the field's own unit. Anything else, such as "20 t/h", stays text for the server.
 * @param {Field} field
 * @param {string} text
 * @returns {unknown}
 */
export function stored(field, text) {
  if (isBlank(text)) return undefined;
  if (field.kind === "numbers")
    return text
      .split(/[;|]/)
      .filter((item) => !isBlank(item))
      .map((item) => storedNumber(field, item.trim()));
  if (field.kind === "choice")
    return field.choices?.find(({ label }) => label.toLowerCase() === text.trim().toLowerCase())?.key ?? text;
  return field.kind === "number" ? storedNumber(field, text.trim()) : text;
}

/** A converted number to four digits, unless it is round in its new unit, as one that was typed there is. @param {number} number */
function converted(number) {
  const isRound = Number(number.toPrecision(11)) === Number(number.toPrecision(7));
  return isRound ? rounded(number, 7) : shown(number);
}

/**
 * The text of a control. Its rounding is never stored.
 * @param {Field} field
 * @param {unknown} value
 * @returns {string}
 */
export function entryText(field, value) {
  if (Array.isArray(value)) return value.map((item) => entryText(field, item)).join("; ");
  // A list is stored anew as a whole when one of its numbers is edited, so it keeps more digits.
  if (typeof value === "number" && conversion(field) && field.kind !== "numbers")
    return converted(toShown(field, value));
  if (typeof value === "number") return rounded(toShown(field, value), conversion(field) ? 6 : 8);
  if (typeof value !== "string" || !conversion(field)) return displayInput(field, value);
  // Text without a unit is in the field's own.
  if (field.kind === "numbers" && /[;|]/.test(value)) return entryText(field, value.split(/[;|]/));
  const read = leadingNumber(value.trim());
  if (read?.rest === "" && !TWO_READINGS.test(read.digits)) return entryText(field, read.number);
  return /^[^\p{L}]*\d\s*$/u.test(value) ? `${value} ${field.unit}` : value;
}

/** @param {Field} field */
export function rangeText(field) {
  const [min, max] = [field.min, field.max].map((limit) => limit !== undefined && rounded(toShown(field, limit), 4));
  return min && max ? `${min} ${t("to")} ${max} ${unitOf(field)}`.trim() : "";
}

/**
 * What is wrong with an entry at first sight. The server names one fault at a time, and this shows the others beside it.
 * @param {Field} field
 * @param {unknown} value
 */
export function faultOf(field, value) {
  if (field.kind !== "number" || isBlank(value)) return undefined;
  if (typeof value === "string") return /[\d½¼¾]/.test(value) ? undefined : t("Enter a number.");
  const isOutside = Number(value) < (field.min ?? -Infinity) || Number(value) > (field.max ?? Infinity);
  return isOutside ? `${t("Allowed:")} ${rangeText(field)}.` : undefined;
}
