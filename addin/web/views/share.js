// What leaves the page: result sheets, project files and links. And how files and links come back.

import { action, button, failure, filePicker, fill, h, saveFile } from "../dom.js";
import { download, inMacPane } from "../download.js";
import { go, say } from "../navigation.js";
import { t } from "../text.js";
import { unitsQuery } from "../units.js";
import { filled } from "../values.js";
import { calculationAt, inputFor } from "../work/fields.js";
import { FILE_BYTES, fromFile, fromLink, toFile, toLink } from "../work/format.js";
import { change } from "../work/history.js";
import {
  addProject,
  head,
  projectHash,
  projectIds,
  projectName,
  variantHash,
  variants,
  wholeProject,
} from "../work/projects.js";
import { chooseProject } from "../work/shelf.js";
import { mySolid, mySolids, sameName, solidKey, solidName } from "../work/solids.js";

/** @import { Catalog, Values } from "../api.js" */
/** @import { Contents } from "../work/format.js" */
/** @import { Case, Project } from "../work/projects.js" */
/** @typedef {{name: string, method: string, input: Values, subject?: string}} Reported The subject tells a variant's files apart. */

/** Without what Windows forbids in a file's name. @param {(string | undefined)[]} parts */
const fileName = (...parts) =>
  parts
    .filter(Boolean)
    .join(" - ")
    .replace(/[\p{Cc}<>:"/\\|?*]/gu, "_")
    .slice(0, 120)
    .trim();

/**
 * @param {Catalog} catalog
 * @param {Case} shown
 * @param {string} [step]
 * @returns {Reported}
 */
export function reported(catalog, { name, values, reported: own }, step = own) {
  const calculation = calculationAt(catalog, step, values);
  const subject =
    { plant: t("Plant"), operating_point: t("Operating point") }[calculation.id] ??
    (calculation.family === "line" ? t("Line") : calculation.title);
  return { name, method: calculation.id, input: inputFor(catalog, calculation, values), subject };
}

/**
 * The result sheet of the cases, under the project's head.
 * @param {HTMLElement} notice
 * @param {() => Reported[]} chosen
 * @param {boolean} isPrimary
 */
export function sheetButtons(notice, chosen, isPrimary = false) {
  /** @param {"xlsx" | "pdf"} format */
  async function save(format) {
    const [cases, { name: project, ...rest }] = [chosen(), head()];
    if (cases.length === 0) throw new Error(t("Choose at least one variant."));
    const name = fileName(project?.trim() || "vtcalc", cases.length === 1 ? cases[0].name : t("variants"));
    const subject = fileName(...new Set(cases.map((one) => one.subject)));
    const body = JSON.stringify({
      cases: cases.map((one) => ({ ...one, subject: undefined })),
      format,
      ...filled({ project, ...rest }),
    });
    return download(`${name}${subject && ` - ${subject}`}.${format}`, "/v1/reports", {
      body,
      query: unitsQuery(),
    }).catch((refusal) => {
      const refused = cases.length > 1 && cases[Number(/^cases\[(\d+)/.exec(refusal.field)?.[1])];
      throw refused ? new Error(`${refused.name}: ${refusal.message}`) : refusal;
    });
  }
  return [
    action(t("Download PDF"), notice, () => save("pdf"), { class: isPrimary && "primary" }),
    action(t("Download xlsx"), notice, () => save("xlsx")),
  ];
}

/** With those of the user's solids that it uses. @param {Project} project @returns {Contents} */
function withSolids(project) {
  const used = [...project.variants.map(({ values }) => values), ...Object.values(project.tools)].map(solidName);
  return { ...project, solids: mySolids().filter(({ name }) => used.some((other) => sameName(other, name))) };
}

/** It needs no server. Excel's pane on a Mac cannot save, so there the project goes to the browser as a link. */
export function saveProjectButton() {
  function save() {
    const contents = withSolids(wholeProject());
    if (!inMacPane())
      return saveFile(
        `${fileName(projectName())}.vtcalc.json`,
        new Blob([toFile(contents)], { type: "application/json" }),
      );
    Office.context.ui.openBrowserWindow(toLink(contents));
    say(t("The project opens in your browser. Save it from there."));
  }
  return button(t("Save the project as a file"), save);
}

/**
 * @param {HTMLElement} notice
 * @param {() => Pick<Contents, "variants" | "tools" | "step">} shown
 */
export function linkButton(notice, shown) {
  return action(t("Copy a link"), notice, async () => {
    const link = toLink({ head: filled({ name: head().name }), solids: [], ...shown() });
    const isCopied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    const text = isCopied
      ? t("The link is copied. It holds the whole case:")
      : t("Copy this link. It holds the whole case:");
    return h(
      "label",
      { class: "notice stack" },
      text,
      h("input", { readonly: true, value: link, onfocus: (event) => event.target.select() }),
    );
  });
}

/**
 * Replaces nothing: the project stands beside the others, unless the very same is there already.
 * @param {Contents} contents
 */
function takeIn({ head: own, variants: cases, tools, solids }) {
  /** A name may have got a number, to tell it from another's. @param {Project} project */
  const content = (project) =>
    JSON.stringify({ ...project, head: { ...project.head, name: project.head.name?.replace(/( \(\d+\))+$/, "") } });
  const project = { head: own, variants: cases, tools };
  const same = projectIds().find((id) => content(wholeProject(id)) === content(project));
  const unknown = Object.fromEntries(
    solids.filter(({ name }) => !mySolid(name)).map((solid) => [solidKey(solid.name), solid]),
  );
  if (!same) return addProject(project, unknown);
  if (Object.keys(unknown).length > 0) change(unknown);
  chooseProject(same);
}

/** @param {unknown} error */
const refusal = (error) => failure(`${error instanceof Error ? error.message : error} ${t("Nothing was changed.")}`);

/**
 * @param {Catalog} catalog
 * @param {HTMLElement} notice
 */
export const openProjectButton = (catalog, notice) =>
  filePicker(t("Open a project file"), ".json", async (file) => {
    try {
      if (file.size > FILE_BYTES) throw new Error(t("The file is too large to be a vtcalc project."));
      takeIn(fromFile(catalog, new Uint8Array(await file.arrayBuffer())));
      go(projectHash());
      say(t("Opened {name}.", { name: file.name }));
    } catch (error) {
      fill(notice, refusal(error));
    }
  });

/**
 * @param {Catalog} catalog
 * @param {string} fragment
 */
export function linkPage(catalog, fragment) {
  try {
    const contents = fromLink(catalog, fragment);
    takeIn(contents);
    const { step, tools } = contents;
    const hash = !step
      ? projectHash()
      : step in tools || contents.variants.length === 0
        ? `#/${step}`
        : variantHash(variants()[0], step);
    queueMicrotask(() => go(hash, "replaceState"));
    return [];
  } catch (error) {
    return [h("h1", {}, t("The link does not open")), refusal(error)];
  }
}
