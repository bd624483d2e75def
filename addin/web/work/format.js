// A project as a file, and a case as a link. Both hold data only, and are checked whole before anything is stored.

import { t } from "../text.js";
import { caseFields } from "./fields.js";
import { gaugeFields } from "./gauge.js";
import { OWN_NAME } from "./solids.js";

/** @import { Catalog, Field, Values } from "../api.js" */
/** @import { Solid } from "./solids.js" */
/** @import { Project } from "./projects.js" */
/** @typedef {Project & {solids: Solid[], step?: string}} Contents A link also names the step that it shows. */

const [KIND, FORMAT] = ["vtcalc-project", 1];
const HEAD = ["name", "company", "logo", "author", "revision", "date", "paper"];
const LOGO = /^data:image\/(png|jpeg);base64,[A-Za-z0-9+/]+=*$/;
export const FILE_BYTES = 20_000_000;

/** @param {Contents} contents */
export const toFile = (contents) => `${JSON.stringify({ kind: KIND, format: FORMAT, ...contents }, null, 1)}\n`;

/** Letters and digits alone, which mail programs leave whole. @param {Contents} contents */
export function toLink(contents) {
  const bytes = new TextEncoder().encode(JSON.stringify({ kind: KIND, format: FORMAT, ...contents }));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${location.origin}/#/link/${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @param {unknown} value @returns {value is Values} */
const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** @param {unknown} value */
const isEntry = (value) => value === null || ["string", "boolean"].includes(typeof value) || Number.isFinite(value);

/** @param {unknown} holds @param {string} place @returns {asserts holds} */
function expect(holds, place) {
  if (!holds) throw new Error(t("The project is damaged at “{place}”.", { place: place.slice(0, 80) }));
}

/** Leaving out an input that we do not know would change the result. @param {unknown} holds @param {string} name @returns {asserts holds} */
function expectKnown(holds, name) {
  const shown = name.slice(0, 80);
  const text = t("This version of vtcalc does not know “{shown}”. The project is damaged, or needs a later version.", {
    shown,
  });
  if (!holds) throw new Error(text);
}

/**
 * @param {Field[]} fields
 * @param {unknown} values
 * @param {string} place
 * @returns {Values}
 */
function checked(fields, values, place) {
  expect(isRecord(values), place);
  for (const [name, value] of Object.entries(values)) {
    const [field, here] = [fields.find((known) => known.name === name), `${place}.${name}`];
    expectKnown(field, name);
    if (field.kind === "table") {
      expect(Array.isArray(value), here);
      for (const row of value) checked(field.fields ?? [], row, here);
    } else if (field.kind === "group") checked(field.fields ?? [], value, here);
    else expect(isEntry(value) || (field.kind === "numbers" && Array.isArray(value) && value.every(isEntry)), here);
  }
  return values;
}

/** An editor may have saved it as UTF-16. Any other code page is refused, since names would come out wrong. @param {Uint8Array} bytes */
const parsed = (bytes) =>
  JSON.parse(
    new TextDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8", { fatal: true }).decode(bytes),
  );

/**
 * @param {Catalog} catalog
 * @param {any} file
 * @returns {Contents}
 */
function contentsOf(catalog, file) {
  if (file?.kind !== KIND) throw new Error(t("This is no vtcalc project."));
  expect(Number.isInteger(file.format) && file.format > 0, "format");
  if (file.format > FORMAT) {
    throw new Error(
      t("A later version of vtcalc wrote this project, in format {format}. Update vtcalc to open it.", {
        format: file.format,
      }),
    );
  }
  const { head, variants, tools, solids, step } = file;
  const fields = [...caseFields(catalog), ...gaugeFields(catalog), OWN_NAME];
  expect(isRecord(head), "head");
  for (const [name, value] of Object.entries(head))
    expect(HEAD.includes(name) && typeof value === "string" && (name !== "logo" || LOGO.test(value)), `head.${name}`);
  expect(Array.isArray(variants), "variants");
  expect(isRecord(tools), "tools");
  expect(Array.isArray(solids), "solids");
  /** @param {any} entry @param {string} place */
  const named = (entry, place) => {
    expect(isRecord(entry) && typeof entry.name === "string", place);
    const values = checked(fields, entry.values, entry.name);
    expectKnown(
      !values.method || catalog.calculations.some(({ id, family }) => id === values.method && family === "line"),
      String(values.method),
    );
    return { name: entry.name, values };
  };
  /** @param {unknown} name */
  const stepName = (name) => (typeof name === "string" && /^\w+$/.test(name) ? name : undefined);
  /** @param {[string, unknown]} entry */
  const tool = ([id, values]) => {
    const calculation = catalog.calculations.find((known) => known.id === id);
    expectKnown(calculation, id);
    return [id, checked([...calculation.inputs, ...fields], values, id)];
  };
  return {
    head,
    variants: variants.map((entry) => ({
      ...named(entry, "variants"),
      sizing: entry.sizing === true || undefined,
      reported: stepName(entry.reported),
    })),
    tools: Object.fromEntries(Object.entries(tools).sort().map(tool)),
    solids: solids.map((entry) => named(entry, "solids")),
    step: stepName(step),
  };
}

/**
 * @param {Catalog} catalog
 * @param {Uint8Array} bytes
 */
export function fromFile(catalog, bytes) {
  let file;
  try {
    file = parsed(bytes);
  } catch {
    throw new Error(t("This is no vtcalc project, or it is damaged or cut short."));
  }
  return contentsOf(catalog, file);
}

/**
 * @param {Catalog} catalog
 * @param {string} fragment What follows "#/link/".
 */
export function fromLink(catalog, fragment) {
  let file;
  try {
    file = parsed(
      Uint8Array.from(atob(fragment.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0)),
    );
  } catch {
    throw new Error(t("This link is damaged or cut short. Copy all of it into the address bar."));
  }
  return contentsOf(catalog, file);
}
