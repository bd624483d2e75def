// Projects, their variants, and what was entered in the single calculations.

import { load } from "../store.js";
import { t } from "../text.js";
import { change } from "./history.js";
import { chooseProject, currentProject, keysUnder, read, readAll, write } from "./shelf.js";

/** @import { Calculation, Values } from "../api.js" */
/** @typedef {{name?: string, company?: string, logo?: string, author?: string, revision?: string, date?: string, paper?: string}} Head */
/**
 * @typedef {object} Case One line with all that any step asks about it.
 * @property {string} name
 * @property {Values} values As entered: numbers in the units of their names, or text for the server to read.
 * @property {boolean} [sizing] Bore and gas are left to the sizing.
 * @property {string} [reported] The step whose result goes into the report.
 */
/** @typedef {Case & {id: string, order: number}} Variant */
/** @typedef {{head: Head, variants: Case[], tools: Record<string, Values>}} Project */

const newId = () =>
  [...crypto.getRandomValues(new Uint8Array(5))].map((byte) => byte.toString(16).padStart(2, "0")).join("");

/** @returns {Head} */
export const head = (project = currentProject()) => read(`project.${project}`) ?? {};

/** @param {Head} changes */
export const changeHead = (changes) =>
  change({ [`project.${currentProject()}`]: { ...head(), ...changes } }, Object.keys(changes).join());

export const projectName = (project = currentProject()) => head(project).name?.trim() || t("Unnamed project");

/** All that hold anything, and the current one. */
export const projectIds = () => [
  ...new Set([
    currentProject(),
    ...["project.", "variant.", "tool."].flatMap(keysUnder).map((key) => key.split(".")[1]),
  ]),
];

/** @returns {Variant[]} */
export const variants = (project = currentProject()) =>
  readAll(`variant.${project}.`).sort((a, b) => a.order - b.order || a.id.localeCompare(b.id));

/** @param {string} id */
const variantKey = (id) => `variant.${currentProject()}.${id}`;

/** @param {string} id @returns {Variant | null} */
export function variant(id) {
  const record = read(variantKey(id));
  return record && { ...record, id };
}

/** @param {Variant} changed @param {string} [entry] */
export const saveVariant = ({ id, ...record }, entry) => change({ [variantKey(id)]: record }, entry);

/** For what is no entry of the user's, and so no step to undo. @param {Variant} changed */
export const noteVariant = ({ id, ...record }) => write(variantKey(id), record);

/** @param {Variant} removed */
export const removeVariant = ({ id }) => change({ [variantKey(id)]: null });

/** @param {string} name @param {string[]} taken */
function unique(name, taken) {
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = `${name} (${number})`;
  return free;
}

/** @param {Omit<Case, "name"> & {name?: string}} from @returns {Variant} */
export function addVariant(from) {
  const others = variants();
  const name = unique(
    from.name || `${t("Variant")} ${others.length + 1}`,
    others.map((other) => other.name),
  );
  const added = { ...structuredClone(from), name, id: newId(), order: (others.at(-1)?.order ?? 0) + 1 };
  saveVariant(added);
  return added;
}

/**
 * What was last entered in a single calculation, or else its example. `case.ID` holds input from before there were projects.
 * @param {Calculation} calculation
 * @returns {Values}
 */
export function toolValues({ id, example }) {
  const stored = read(`tool.${currentProject()}.${id}`) ?? load(`case.${id}`);
  return typeof stored === "object" && stored ? stored : structuredClone(example);
}

/** @param {Calculation} calculation @param {Values} values @param {string} [entry] */
export const saveTool = ({ id }, values, entry) => change({ [`tool.${currentProject()}.${id}`]: values }, entry);

/** @returns {Project} */
export function wholeProject(project = currentProject()) {
  const prefix = `tool.${project}.`;
  return {
    head: head(project),
    variants: variants(project).map(({ name, values, sizing, reported }) => ({ name, values, sizing, reported })),
    tools: Object.fromEntries(
      keysUnder(prefix)
        .sort()
        .map((key) => [key.slice(prefix.length), read(key)]),
    ),
  };
}

/**
 * Adds a project beside the others, and chooses it.
 * @param {Project} project
 * @param {Record<string, unknown>} [also] Further records, for the same step of undo.
 */
export function addProject(project, also) {
  const [id, { name }] = [newId(), project.head];
  change({
    [`project.${id}`]: {
      ...project.head,
      name:
        name &&
        unique(
          name,
          projectIds().map((other) => projectName(other)),
        ),
    },
    ...Object.fromEntries(project.variants.map((added, order) => [`variant.${id}.${newId()}`, { ...added, order }])),
    ...Object.fromEntries(Object.entries(project.tools).map(([tool, values]) => [`tool.${id}.${tool}`, values])),
    ...also,
  });
  chooseProject(id);
}

export function removeProject() {
  const id = currentProject();
  const keys = [`project.${id}`, ...keysUnder(`variant.${id}.`), ...keysUnder(`tool.${id}.`)];
  change(Object.fromEntries(keys.map((key) => [key, null])));
  chooseProject(projectIds().find((other) => other !== id) ?? "first");
}

/** @param {{id: string}} shown @param {string} step */
export const variantHash = ({ id }, step = "duty") => `#/case/${currentProject()}/${id}/${step}`;

export const projectHash = (project = currentProject()) => `#/project/${project}`;
