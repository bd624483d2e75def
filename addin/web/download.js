// Saves a file that the server writes. Excel's pane on a Mac cannot, so it hands the request to the browser.

import { askForFile } from "./api.js";
import { action, h, saveFile } from "./dom.js";
import { language, t } from "./text.js";

/** @import { Options } from "./api.js" */

/** Safari takes addresses of about 80,000 characters. */
const ADDRESS_CHARACTERS = 60_000;
/** Anyone can send a link, so it may ask for nothing but a result sheet or a template. */
const [HANDED_PATH, HANDED_NAME] = [/^\/v1\/(reports|templates\/[\w-]+\.xlsx)$/, /^[^/\\]+\.(xlsx|pdf)$/];
export const HANDED_VIEW = "download?";

export const inMacPane = () => typeof Office !== "undefined" && Office.context.platform === Office.PlatformType.Mac;

/**
 * @param {string} name
 * @param {string} path
 * @param {Options} options
 * @returns {Promise<HTMLElement | undefined>} What the user must be told.
 */
export async function download(name, path, options = {}) {
  if (inMacPane()) return handOver(name, path, options);
  saveFile(name, await askForFile(path, options));
}

/**
 * The server keeps nothing, so the request travels in the address, after the "#".
 * @param {string} name
 * @param {string} path
 * @param {Options} options
 */
function handOver(name, path, { body = "", query }) {
  const request =
    typeof body === "string" &&
    new URLSearchParams({ name, path, body, query: String(new URLSearchParams({ lang: language(), ...query })) });
  const fits = request && String(request).length <= ADDRESS_CHARACTERS;
  Office.context.ui.openBrowserWindow(`${location.origin}/${fits ? `#/${HANDED_VIEW}${request}` : location.hash}`);
  if (fits) return h("p", { class: "notice" }, t("Save the file in your browser."));
  const again = t(
    "Excel for Mac cannot save this file. The same page has opened in your browser: give it the input again there.",
  );
  return h("p", { class: "notice warning" }, again);
}

/** The browser's side of it. @param {string} view */
export function downloadPage(view) {
  const { name = "", path = "", body, query } = Object.fromEntries(new URLSearchParams(view.slice(HANDED_VIEW.length)));
  const [title, notice] = [h("h1", {}, t("A file from Excel's pane")), h("div", { "aria-live": "polite" })];
  if (!HANDED_PATH.test(path) || !HANDED_NAME.test(name)) {
    return [
      title,
      h("p", { class: "notice failed", role: "alert" }, t("This link names no result sheet or template.")),
    ];
  }
  const save = () =>
    download(name, path, { body: body || undefined, query: Object.fromEntries(new URLSearchParams(query)) });
  return [
    title,
    h("div", { class: "buttons" }, action(t("Save {name}", { name }), notice, save, { class: "primary" })),
    notice,
  ];
}
