// The user's language, and numbers as that user writes them.

import { load, save } from "./store.js";
import { TRANSLATIONS } from "./translations.js";

const LANGUAGES = Object.keys(TRANSLATIONS);

export function language() {
  const office = typeof Office === "undefined" ? undefined : Office.context?.displayLanguage;
  const wanted = String(load("language") ?? office ?? navigator.language).toLowerCase();
  return LANGUAGES.find((code) => wanted.startsWith(code)) ?? "en";
}

/** The language to switch to, with its own name for itself. */
export function nextLanguage() {
  const code = LANGUAGES[(LANGUAGES.indexOf(language()) + 1) % LANGUAGES.length];
  return { code, name: tIn("name of this language", "English", code) };
}

export const switchLanguage = () => save("language", nextLanguage().code);

/**
 * A text in the user's language, with a value for each placeholder. Give it a literal: that is how a text finds its way
 * into the translators' files.
 * @param {string} english
 * @param {Record<string, unknown>} [values]
 */
export function t(english, values) {
  const text = TRANSLATIONS[language()][english] ?? english;
  return values ? text.replace(/\{(\w+)\}/g, (_, name) => String(values[name])) : text;
}

/**
 * For English that has two translations.
 * @param {string} context
 * @param {string} english
 */
export const tIn = (context, english, code = language()) => TRANSLATIONS[code][`${context}|${english}`] ?? english;

export const decimalMark = () => (tIn("decimal mark", ".") === "," ? "," : ".");

/** @param {string} text */
export const withDecimalMark = (text) => text.replace(".", decimalMark());

/**
 * A result to four digits. Thousands are not grouped: "1,234" reads differently in the two languages.
 * @param {number} number
 */
export function shown(number) {
  const size = Math.abs(number);
  if (size > 0 && size < 1e-4) return withDecimalMark(number.toExponential(3));
  return withDecimalMark(String(size >= 1000 ? Math.round(number) : Number(number.toPrecision(4))));
}

/**
 * Writes a column's numbers with the same decimals, unless they differ too much in size for that.
 * @param {number[]} numbers
 * @returns {(number: number) => string}
 */
export function aligned(numbers) {
  const sizes = numbers.map(Math.abs).filter((size) => size > 0);
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  if (sizes.length === 0 || least < 1e-4 || most > 30 * least) return shown;
  const limit = Math.max(0, 3 - Math.floor(Math.log10(most)));
  const decimals = Math.max(...sizes.map((size) => String(Number(size.toFixed(limit))).split(".")[1]?.length ?? 0));
  return (number) => withDecimalMark(number.toFixed(decimals));
}

/**
 * Lets long German compounds break in a narrow pane, which may have no hyphenation of its own.
 * @param {string} label
 */
export const breakable = (label) =>
  label.replace(
    /\p{L}(?=geschwindigkeit|durchmesser|messer|digkeit|koeffizient|exponent|korrektur|kapazität|druck|verlust|förderung|schema|versuch|massen|volumen|strom|leistung|differenz|temperatur|unsicher)/gu,
    "$&\u00ad",
  );

/**
 * An input with all its digits. The server refuses "1.250" as ambiguous, so that form gets a fourth decimal.
 * @param {number} number
 */
export function typed(number) {
  const text = String(Number(number.toPrecision(12)));
  return withDecimalMark(/^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text);
}
