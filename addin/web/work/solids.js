// The user's own solids. A case gets a copy of a solid's values, so it opens without this list.

import { t } from "../text.js";
import { isBlank } from "../values.js";
import { caseFields, find, takes } from "./fields.js";
import { change } from "./history.js";
import { read, readAll } from "./shelf.js";

/** @import { Catalog, Field, Values } from "../api.js" */
/** @typedef {{name: string, values: Values}} Solid With constants, its values hold the method and scheme that those are for. */

/**
 * A solid fitted from one of the library stays that one for the server, with the library's velocities and checks.
 * Its own name is then in this field, which only the page knows.
 * @type {Field}
 */
export const OWN_NAME = {
  name: "solid",
  kind: "text",
  label: "",
  unit: "",
  help: "",
  section: "",
  required: false,
  advanced: true,
};
/** With these a name needs no list. */
export const CHIEF_PROPERTIES = ["d50_mm", "particle_density_kg_m3", "bulk_density_kg_m3"];
/** They stand among a method's constants, but describe the plant. */
const OF_THE_PLANT = [
  "bend_radius_m",
  "unsteady_flow",
  "vessel_factor",
  "vessel_loss_bar",
  "supply_loss_bar",
  "batch_kg",
];

/** @param {unknown} name */
const folded = (name) =>
  String(name ?? "")
    .trim()
    .toLowerCase();
/** @param {unknown} a @param {unknown} b */
export const sameName = (a, b) => folded(a) === folded(b);
/** @param {unknown} name */
export const solidKey = (name) => `solid.${folded(name)}`;

/** @returns {Solid[]} */
export const mySolids = () =>
  readAll("solid.")
    .map(({ name, values }) => ({ name, values }))
    .sort((a, b) => a.name.localeCompare(b.name));

/** @param {unknown} name @returns {Solid | null} */
export const mySolid = (name) => read(solidKey(name));

/** An everyday solid's name gives way to the user's and the office's. @param {Catalog} catalog @param {unknown} name */
export function inLibrary(catalog, name) {
  const known = catalog.materials.find(
    (solid) => !solid.from_office && [solid.name_en, solid.name_de].some((one) => sameName(one, name)),
  );
  return known?.typical && (mySolid(name) || inOffice(catalog, name)) ? undefined : known;
}

/** @param {Catalog} catalog @param {unknown} name */
export const inOffice = (catalog, name) =>
  catalog.materials.find((known) => known.from_office && sameName(known.name, name));

/** @param {Values} values @returns {string} */
export const solidName = (values) => String(values.solid ?? values.material ?? "");

/** A library's solid in the user's language. @param {Catalog} catalog @param {Values} values @returns {string} */
export const shownName = (catalog, values) => inLibrary(catalog, solidName(values))?.name ?? solidName(values);

/** The fields that hold for one solid only. @param {Catalog} catalog */
export function solidFields(catalog) {
  const fields = caseFields(catalog);
  /** @param {string} name */
  const beside = (name) =>
    fields.filter(({ section }) => section === fields.find((field) => field.name === name)?.section);
  return {
    properties: beside("material").filter(({ name }) => name !== "material"),
    constants: beside("friction_multiplier").filter(({ name }) => !OF_THE_PLANT.includes(name)),
  };
}

/** Those of the fields that have a value. @param {Field[]} fields @param {Values} values @returns {Values} */
export const given = (fields, values) =>
  Object.fromEntries(fields.filter(({ name }) => !isBlank(values[name])).map(({ name }) => [name, values[name]]));

/** What of a case is kept as its solid. @param {Catalog} catalog @param {string} name @param {Values} values @returns {Values} */
function solidValues(catalog, name, values) {
  const [fields, method] = [solidFields(catalog), find(catalog, values.method)];
  const constants = given(
    fields.constants.filter((field) => !method || takes(method, field.name)),
    values,
  );
  const fitted = !isBlank(constants) && { method: values.method, scheme: values.scheme };
  return {
    material: inLibrary(catalog, values.material)?.name_en ?? name,
    ...given(fields.properties, values),
    ...constants,
    ...fitted,
  };
}

/**
 * The fields in which a case's solid differs from the saved one of its name.
 * @param {Catalog} catalog
 * @param {Values} values
 * @param {Values} [accepted] The case as the server read it, where "3 mm" is 3.
 * @returns {Field[]}
 */
export function unlikeSaved(catalog, values, accepted = {}) {
  const saved = mySolid(solidName(values));
  if (!saved) return [];
  const here = solidValues(catalog, saved.name, values);
  const basis =
    saved.values.method && here.method
      ? caseFields(catalog).filter(({ name }) => ["method", "scheme"].includes(name))
      : [];
  /** @param {Field} field */
  const differs = ({ name, default: usual }) =>
    (here[name] ?? usual) !== (saved.values[name] ?? usual) &&
    !(typeof here[name] === "string" && name in accepted && accepted[name] === saved.values[name]);
  return [...Object.values(solidFields(catalog)).flat(), ...basis].filter(differs);
}

/** Whether most of a name is still there, as after adding to it or correcting it. @param {string} name @param {string} earlier */
export function isEdited(name, earlier) {
  const [short, long] = [folded(name), folded(earlier)].sort((a, b) => a.length - b.length);
  let [front, back] = [0, 0];
  while (front < short.length && short[front] === long[front]) front++;
  while (front + back < short.length && short.at(-1 - back) === long.at(-1 - back)) back++;
  return folded(name).includes(folded(earlier)) || front + back >= Math.max(3, short.length / 2);
}

/**
 * Keeps a case's solid under a name, in place of any of that name.
 * @param {Catalog} catalog
 * @param {string} typedName
 * @param {Values} values
 * @returns {Solid}
 */
export function keepSolid(catalog, typedName, values) {
  const name = typedName.trim();
  if (!name) throw new Error(t("Give the solid a name."));
  if (inLibrary(catalog, name))
    throw new Error(t("The library already has “{name}”. Choose a name of your own.", { name }));
  const solid = { name, values: solidValues(catalog, name, values) };
  change({ [solidKey(name)]: solid });
  return solid;
}

/**
 * Gives a case another solid. Nothing of the earlier one stays.
 * @param {Catalog} catalog
 * @param {Values} values Changed in place.
 * @param {Solid} solid
 */
export function applySolid(catalog, values, { name, values: own }) {
  for (const field of [OWN_NAME, ...Object.values(solidFields(catalog)).flat()]) delete values[field.name];
  if (own.method) delete values.scheme;
  Object.assign(values, own, !sameName(own.material, name) && { solid: name });
}
