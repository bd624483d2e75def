// One input or list for a field, and its help at the foot of the page, where it covers nothing.

import { fill, h } from "../dom.js";
import { hint } from "../navigation.js";
import { t } from "../text.js";
import { isBlank } from "../values.js";
import { entryText, rangeText, stored } from "./entry.js";

/** @import { Field } from "../api.js" */
/** @import { Attributes } from "../dom.js" */
/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

/** @param {Field} field */
export function helpText(field) {
  const range = rangeText(field);
  const list = field.kind === "numbers" && t("Separate the values with “;”.");
  return [field.help, list, range && `${range}.`].filter(Boolean).join(" ");
}

/** @param {Field} field @param {Control} control @param {unknown} value */
export function showValue(field, control, value) {
  if (control instanceof HTMLInputElement) return void (control.value = entryText(field, value));
  const key = String(isBlank(value) ? (field.default ?? "") : value);
  const known = [...control.options].find((option) => option.value === key || option.text === key);
  // What will be sent is shown, even if the server will refuse it.
  (known ?? control.appendChild(h("option", { value: key }, key))).selected = true;
}

/** @param {Field} field @param {Control} control @returns {unknown} */
export function readValue(field, control) {
  if (control instanceof HTMLInputElement) return stored(field, control.value);
  if (control.value === "") return undefined;
  return field.kind === "flag" ? control.value === "true" : control.value;
}

/** @param {Field} field @param {Attributes} attributes */
function list(field, attributes) {
  const choices = field.choices ?? [false, true].map((flag) => ({ key: String(flag), label: entryText(field, flag) }));
  const unset = field.required ? t("Choose…") : "data-column" in attributes ? "" : t("automatic");
  return h(
    "select",
    attributes,
    isBlank(field.default) && h("option", { value: "" }, unset),
    choices.map(({ key, label }) => h("option", { value: key }, label)),
  );
}

/**
 * @param {Field} field
 * @param {unknown} value
 * @param {Attributes} attributes
 * @returns {Control}
 */
export function control(field, value, attributes) {
  const isList = field.kind === "choice" || field.kind === "flag";
  /** @type {Control} */
  const element = isList
    ? list(field, attributes)
    : h("input", {
        class: field.kind,
        autocomplete: "off",
        spellcheck: "false",
        placeholder: entryText(field, field.default) || undefined,
        ...attributes,
      });
  showValue(field, element, value);
  element.addEventListener("focus", () => fill(hint, h("b", {}, field.label), " ", helpText(field)));
  element.addEventListener("blur", () => fill(hint));
  // "1,250" shows as it was understood.
  if (field.kind === "number")
    element.addEventListener(
      "change",
      () => /^\s*\d+([.,]\d{3})+\s*$/.test(element.value) && showValue(field, element, readValue(field, element)),
    );
  return element;
}
