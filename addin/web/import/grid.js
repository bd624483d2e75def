// A part of the user's sheet, with the reading marked on it.

import { button, h } from "../dom.js";
import { t } from "../text.js";

/** @import { Values } from "../api.js" */
/** @typedef {{cell: string, text: string, is_word: boolean, mark: string}} Cell */
/** @typedef {{sheet?: number, row?: number}} Place */

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** One cell is in the tab order, and the arrows move to the next filled one. @param {KeyboardEvent} event */
function move(event) {
  const [step, from] = [ARROWS[event.key], /** @type {HTMLElement} */ (event.target)];
  const [cell, row, body] = [from.closest("td"), from.closest("tr"), from.closest("tbody")];
  if (!step || !cell || !row || !body) return;
  event.preventDefault();
  for (let times = 1; ; times++) {
    const next = body.rows[row.sectionRowIndex + times * step[0]]?.cells[cell.cellIndex + times * step[1]];
    const target = next?.querySelector("button");
    if (target) [from.tabIndex, target.tabIndex] = [-1, 0];
    if (target || !next) return target?.focus();
  }
}

/**
 * @param {Values} view
 * @param {(cell: Cell, row: (Cell | null)[]) => void} choose
 * @param {(place: Place) => void} show
 */
export function grid({ grid: shown, sheets, doubts }, choose, show) {
  const doubted = new Set(
    doubts
      .filter((/** @type {Values} */ doubt) => doubt.sheet_index === shown.sheet)
      .map((/** @type {Values} */ doubt) => doubt.cell),
  );
  /** @param {Cell | null} cell @param {number} _ @param {(Cell | null)[]} row */
  const drawn = (cell, _, row) => {
    if (!cell) return h("td");
    const read = shown.read[cell.cell];
    const classes = [cell.mark, read && "read", doubted.has(cell.cell) && "doubted", !cell.is_word && "figure"]
      .filter(Boolean)
      .join(" ");
    const label = [
      `${cell.cell}: ${cell.text}`,
      read && `${t("read as")} ${read}`,
      doubted.has(cell.cell) && t("in doubt"),
    ]
      .filter(Boolean)
      .join(", ");
    return h(
      "td",
      { class: classes },
      button(cell.text, () => choose(cell, row), {
        tabindex: -1,
        title: read ?? cell.text,
        "aria-label": label,
        "data-cell": cell.cell,
      }),
    );
  };
  const body = h(
    "tbody",
    { onkeydown: move },
    shown.rows.map((/** @type {Values} */ row) =>
      h("tr", {}, h("th", { scope: "row" }, String(row.row)), row.cells.map(drawn)),
    ),
  );
  body.querySelector("button")?.setAttribute("tabindex", "0");
  const head = h(
    "thead",
    {},
    h(
      "tr",
      {},
      h("td"),
      (shown.columns ?? []).map((/** @type {string} */ letter) => h("th", { scope: "col" }, letter)),
    ),
  );
  const tabs = sheets.map((/** @type {Values} */ sheet, /** @type {number} */ index) =>
    h(
      "option",
      { value: index, selected: index === shown.sheet },
      sheet.hidden ? `${sheet.name} (${t("hidden")})` : sheet.name,
    ),
  );
  /** @param {string} label @param {number | null} row */
  const page = (label, row) => row !== null && button(label, () => show({ sheet: shown.sheet, row }));
  const rows = sheets[shown.sheet]?.rows ?? 1;
  return h(
    "section",
    { class: "card", "aria-label": t("Your sheet") },
    h(
      "div",
      { class: "buttons" },
      sheets.length > 1 &&
        h(
          "select",
          { "aria-label": t("Sheet"), onchange: (event) => show({ sheet: Number(event.target.value) }) },
          tabs,
        ),
      page(t("Earlier rows"), shown.earlier ?? null),
      page(t("Later rows"), shown.later ?? null),
      Boolean(shown.earlier || shown.later) &&
        h("input", {
          type: "number",
          min: 1,
          max: rows,
          "aria-label": t("Go to row"),
          placeholder: `1 – ${rows}`,
          onchange: (event) =>
            show({ sheet: shown.sheet, row: Math.min(rows, Math.max(1, Math.round(Number(event.target.value)))) }),
        }),
      h("span", { class: "key read" }, t("read")),
      h("span", { class: "key doubted" }, t("in doubt")),
      h("span", { class: "help" }, t("Click a cell to say what it is.")),
    ),
    h("div", { class: "sheet" }, h("table", {}, head, body)),
  );
}
