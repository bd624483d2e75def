// Edits a table input, such as a route, as a sheet does: arrows move between the cells, and Tab leaves after the row.

import { action, button, failure, fill, h, table } from "../dom.js";
import { inExcel, selectedCells } from "../excel/sheet.js";
import { breakable, t } from "../text.js";
import { unitOf } from "../units.js";
import { at, flatten, isBlank, put } from "../values.js";
import { sayUndoable } from "../work/history.js";
import { control, readValue } from "./control.js";
import { faultOf } from "./entry.js";
import { clipboardCells, paste } from "./paste.js";

/** @import { Calculation, Field, Values } from "../api.js" */

/** More rows than this are shown on request. */
const SHOWN_ROWS = 200;
/** With more columns, a row takes several lines in the pane. */
const ABREAST = 4;
/** What a test run usually varies. */
const RUN_COLUMNS = ["case.mass_flow_kg_h", "case.end_velocity_m_s", "measured_total_bar"];

/** Left and right leave a cell only from the edge of its text, or while all of it is selected. @param {KeyboardEvent} event */
function direction({ key, target, altKey, shiftKey }) {
  const {
    value = "",
    selectionStart: start = 0,
    selectionEnd: end = value.length,
  } = /** @type {Partial<HTMLInputElement>} */ (target);
  if (altKey || shiftKey || (target instanceof HTMLSelectElement && ["ArrowUp", "ArrowDown"].includes(key)))
    return undefined;
  const isWhole = start === 0 && end === value.length;
  return {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    Enter: [1, 0],
    ArrowLeft: isWhole || end === 0 ? [0, -1] : undefined,
    ArrowRight: start === value.length || isWhole ? [0, 1] : undefined,
  }[key];
}

/**
 * @param {Calculation} calculation
 * @param {Field} field
 * @param {Values} values The case. Its rows are changed in place.
 * @param {(entry?: string) => void} changed
 */
export function tableEditor(calculation, field, values, changed) {
  const columns = flatten(field.fields ?? []);
  const [grid, tools, notice, message] = [
    h("div"),
    h("div", { class: "buttons" }),
    h("div", { "aria-live": "polite" }),
    h("p", { class: "refusal", id: `${field.name}-note` }),
  ];
  /** @returns {Values[]} */
  const rows = () => (values[field.name]?.length > 0 ? values[field.name] : (values[field.name] = [{}]));
  /** @param {Field} column */
  const isUsed = (column) => rows().some((row) => !isBlank(at(row, column.name)));
  /** They stay, even while empty. @type {Set<Field>} */
  const added = new Set();
  /** @type {Field[]} */
  let visible = [];
  let [limit, current] = [SHOWN_ROWS, 0];
  const lines = () => grid.querySelectorAll("tbody tr");

  /** @param {number} row @param {Field | undefined} column */
  const cellAt = (row, column) => document.getElementById(`${field.name}-${row}-${column?.name}`) ?? undefined;

  /** @param {number} row @param {Field | undefined} column */
  function focus(row, column) {
    const cell = cellAt(row, column);
    cell?.focus();
    if (cell instanceof HTMLInputElement) cell.select();
  }

  /** Only one row is in the way of the Tab key. @param {number} index */
  function enter(index) {
    for (const [row, tabIndex] of [
      [current, -1],
      [(current = index), 0],
    ]) {
      for (const stop of lines()[row]?.querySelectorAll("input, select, button") ?? [])
        stop.setAttribute("tabindex", String(tabIndex));
    }
  }

  /** @param {number} index @param {number} removed @param {Values[]} inserted */
  function splice(index, removed, inserted) {
    rows().splice(index, removed, ...inserted);
    limit = Math.max(limit, index + 1);
    for (const column of visible) added.add(column);
    fill(notice);
    draw();
    focus(Math.min(index, rows().length - 1), visible[0]);
    changed();
    if (removed) sayUndoable(t("Row {row} was removed.", { row: index + 1 }));
  }

  /** @param {unknown[][]} cells @param {number} row @param {Field} column */
  function bringIn(cells, row, column) {
    const before = document.activeElement;
    function show() {
      // The server may answer when the user is typing elsewhere already.
      const now = document.activeElement;
      draw();
      if (now !== before && now instanceof HTMLInputElement) document.getElementById(now.id)?.focus();
      else focus(row, column);
      changed();
    }
    return paste(
      {
        calculation,
        field,
        values,
        columns,
        from: visible.slice(visible.indexOf(column)),
        row,
        isCorner: row === 0 && column === visible[0],
        show,
      },
      cells,
    );
  }

  /** @param {Values} row @param {number} index @param {Field} column */
  function cell(row, index, column) {
    const id = `${field.name}-${index}-${column.name}`;
    const input = control(column, at(row, column.name), {
      id,
      "aria-label": `${column.label}, ${t("row")} ${index + 1}`,
      "data-column": column.name,
      placeholder: undefined,
      tabindex: -1,
      onfocus: () => enter(index),
      oninput: () => (put(row, column.name, readValue(column, input)), fill(notice), changed(id)),
      /** @param {KeyboardEvent} event */
      onkeydown(event) {
        const [down, right] = direction(event) ?? [];
        if (down === undefined) return;
        event.preventDefault();
        if (event.key === "Enter" && index + 1 === rows().length) splice(index + 1, 0, [{}]);
        else focus(index + down, visible[visible.indexOf(column) + right]);
      },
      /** @param {ClipboardEvent} event */
      async onpaste(event) {
        const cells = clipboardCells(event.clipboardData?.getData("text/plain") ?? "");
        if (cells.flat().length < 2) return;
        event.preventDefault();
        fill(notice, await bringIn(cells, index, column).catch(failure));
      },
    });
    return h("td", { "data-label": `${breakable(column.label)} ${unitOf(column)}` }, input);
  }

  /** @param {Values} row @param {number} index */
  function line(row, index) {
    const [insert, remove] = [
      t("Insert a row below row {row}", { row: index + 1 }),
      t("Remove row {row}", { row: index + 1 }),
    ];
    /** @param {string} label */
    const named = (label) => ({ "aria-label": label, title: label, tabindex: -1, class: "plain" });
    const buttons = [
      button("+", () => splice(index + 1, 0, [{}]), named(insert)),
      button("×", () => splice(index, 1, []), named(remove)),
    ];
    return [
      h("th", { scope: "row" }, String(index + 1)),
      ...visible.map((column) => cell(row, index, column)),
      h("td", { class: "row-tools" }, buttons),
    ];
  }

  /** @param {Field} column */
  function isOffered(column) {
    if (field.name !== "runs")
      return !column.advanced && !column.name.includes(".") && (field.name !== "route" || columns.indexOf(column) < 3);
    return RUN_COLUMNS.includes(column.name) && (column.required || isBlank(rows()));
  }

  function draw() {
    visible = columns.filter((column) => added.has(column) || isOffered(column) || isUsed(column));
    /** @param {Field} column */
    const heading = (column) =>
      h(
        "th",
        { scope: "col", title: column.help || undefined },
        breakable(column.label),
        h("small", {}, unitOf(column)),
      );
    fill(
      grid,
      table(field.label, [h("td"), ...visible.map(heading), h("td")], rows().slice(0, limit).map(line), false),
    );
    grid.className = visible.length > ABREAST ? "crowded" : "";
    enter(Math.min(current, rows().length - 1));

    const hidden = columns.filter((column) => !visible.includes(column));
    function addColumn() {
      const column = hidden[more.selectedIndex - 1];
      for (const kept of [...visible, column]) added.add(kept);
      draw();
      focus(current, column);
    }
    const more = h(
      "select",
      { "aria-label": t("Add a column"), onchange: addColumn },
      h("option", {}, t("Add a column…")),
      hidden.map(({ label }) => h("option", {}, label)),
    );
    const count = rows().length;
    fill(
      tools,
      count > limit && button(t("Show all {count} rows", { count }), () => ((limit = Infinity), draw())),
      button(t("Add a row"), () => splice(rows().length, 0, [{}])),
      hidden.length > 0 && more,
      inExcel() &&
        action(t("Read from the selection"), notice, async () => bringIn(await selectedCells(), 0, visible[0])),
    );
  }

  /**
   * @param {boolean} isRefused Whether the server refused anything in the case.
   * @param {{row: number, column?: string, message: string}} [fault] What it refused here. It counts only the rows that it was sent.
   */
  function mark(isRefused, fault) {
    for (const input of grid.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
    fill(message, fault?.message);
    if (!isRefused) return undefined;
    const index = fault ? rows().indexOf(rows().filter((row) => !isBlank(row))[fault.row]) : -1;
    const refused = cellAt(index, visible.find(({ name }) => name === fault?.column) ?? visible[0]);
    const others = rows().flatMap((row, number) =>
      visible.filter((column) => faultOf(column, at(row, column.name))).map((column) => cellAt(number, column)),
    );
    for (const input of [refused, ...others]) input?.setAttribute("aria-invalid", "true");
    refused?.setAttribute("aria-errormessage", message.id);
    return refused;
  }

  draw();
  const hint = t("Cells copied from a sheet can be pasted into any cell.");
  const element = h(
    "div",
    { class: "editor" },
    h("p", { class: "caption" }, field.label),
    h("p", { class: "help" }, `${field.help} ${hint}`),
    grid,
    message,
    tools,
    notice,
  );
  return { element, mark, first: () => cellAt(0, visible[0]) };
}
