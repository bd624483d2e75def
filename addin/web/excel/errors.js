// The reasons behind the latest cell errors, which desktop Excel may hide.

import { action, button, fill, h } from "../dom.js";
import { t } from "../text.js";
import { recalculate } from "./sheet.js";

/** @typedef {{name: string, address?: string, cell: string, message: string}} CellError */

const KEPT = 50;
/** By function and reason, oldest first. @type {Map<string, CellError & {count: number}>} */
const errors = new Map();
const [badge, list] = [h("span", { class: "badge" }), h("ul", { class: "errors" })];
let scheduled = false;

function draw() {
  scheduled = false;
  /** @param {CellError & {count: number}} error */
  const item = ({ name, address, cell, message, count }) =>
    h(
      "li",
      { class: "card" },
      h("b", {}, `${cell} ${name}`),
      h("small", {}, [address, count > 1 && `${count} ×`].filter(Boolean).join(" · ")),
      h("p", {}, message),
    );
  fill(badge, errors.size > 0 && String(errors.size));
  fill(list, [...errors.values()].reverse().map(item), errors.size === 0 && h("li", {}, t("No cell has failed.")));
}

/** @param {CellError} error */
export function recordError(error) {
  const key = `${error.name} ${error.message}`;
  const count = (errors.get(key)?.count ?? 0) + 1;
  errors.delete(key);
  errors.set(key, { ...error, count });
  if (errors.size > KEPT) errors.delete([...errors.keys()][0]);
  if (!scheduled) queueMicrotask(draw);
  scheduled = true;
}

export const errorsLink = () => h("a", { href: "#/errors" }, t("Errors"), badge);

export function errorsPage() {
  const notice = h("div", { "aria-live": "polite" });
  const clear = () => (errors.clear(), draw());
  draw();
  return [
    h("h1", {}, t("Recent cell errors")),
    h(
      "div",
      { class: "buttons" },
      action(t("Calculate all cells again"), notice, () => (clear(), recalculate())),
      button(t("Clear"), clear),
    ),
    notice,
    list,
  ];
}
