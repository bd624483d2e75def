// Edits a table input, such as a route: cell by cell, or pasted from a sheet.

import { ask } from "./api.js";
import { action, button, failure, fill, h, table } from "./dom.js";
import { inExcel, selectedCells } from "./excel/sheet.js";
import { breakable, t } from "./text.js";
import { at, displayInput, flatten, isBlank } from "./values.js";

/** @import { Calculation, Field, Values } from "./api.js" */

/** More rows than this are shown on request. */
const SHOWN_ROWS = 200;

/**
 * @param {Calculation} calculation
 * @param {Field} field
 * @param {Values} values The case. Its rows are changed in place.
 * @param {() => void} changed
 */
export function tableEditor(calculation, field, values, changed) {
  const columns = flatten(field.fields ?? []);
  const wanted = new Set(columns.filter((column) => !column.advanced && !column.name.includes(".")));
  const [grid, tools, notice] = [h("div"), h("div", { class: "buttons" }), h("div", { "aria-live": "polite" })];
  let limit = SHOWN_ROWS;
  /** @returns {Values[]} */
  const rows = () => (values[field.name] ??= [{}]);

  /**
   * @param {number} row
   * @param {string} [column]
   */
  function focus(row, column) {
    const selector = column ? `input[data-column="${column}"]` : "input";
    /** @type {HTMLInputElement | null | undefined} */ (grid.querySelectorAll("tbody tr")[row]?.querySelector(selector))?.focus();
  }

  /**
   * @param {number} index
   * @param {number} removed
   * @param {Values[]} added
   */
  function splice(index, removed, added) {
    rows().splice(index, removed, ...added);
    if (rows().length === 0) rows().push({});
    limit = Math.max(limit, index + 1);
    draw();
    focus(Math.min(index, rows().length - 1));
    changed();
  }

  /** @param {{text: string} | {cells: unknown[][]}} source */
  async function read(source) {
    const body = JSON.stringify({ ...source, vacuum: values.mode === "vacuum" });
    const answer = await ask(`/v1/tables/${calculation.id}/${field.name}`, { body });
    const before = { [field.name]: rows(), route_order: values.route_order };
    /** @param {Values} next */
    const replace = (next) => {
      Object.assign(values, next);
      draw();
      focus(0);
      changed();
    };
    // The server returns a route in flow order.
    replace({ [field.name]: answer.rows, ...(field.name === "route" && { route_order: undefined }) });
    const undo = button(t("Undo", "Rückgängig"), () => (replace(before), fill(notice)));
    const count = answer.rows.length;
    return h("p", { class: "notice" }, t(`Rows read: ${count}. They replace the table. `, `Gelesene Zeilen: ${count}. Sie ersetzen die Tabelle. `), undo);
  }

  /** @param {ClipboardEvent} event */
  async function paste(event) {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\n]/.test(text.replace(/[\r\n]+$/, ""))) return;
    event.preventDefault();
    fill(notice, await read({ text }).catch(failure));
  }

  /**
   * @param {Values} row
   * @param {number} index
   * @param {Field} column
   */
  function cell(row, index, column) {
    const [name, inner] = column.name.split(".");
    const input = h("input", {
      "aria-label": `${column.label}, ${t("row", "Zeile")} ${index + 1}`,
      "data-column": column.name,
      autocomplete: "off",
      class: column.kind,
      value: displayInput(column, at(row, column.name)),
      oninput() {
        if (inner) (row[name] ??= {})[inner] = input.value;
        else row[name] = input.value;
        changed();
      },
      /** @param {KeyboardEvent} event */
      onkeydown(event) {
        const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
        if (!step) return;
        event.preventDefault();
        if (event.key === "Enter" && index + 1 === rows().length) splice(index + 1, 0, [{}]);
        focus(index + step, column.name);
      },
    });
    return h("td", {}, input);
  }

  function draw() {
    for (const column of columns) if (rows().some((row) => !isBlank(at(row, column.name)))) wanted.add(column);
    const visible = columns.filter((column) => wanted.has(column));
    const heading = (/** @type {Field} */ column) =>
      h("th", { scope: "col", title: column.help || undefined }, breakable(column.label), h("small", {}, column.unit));
    const line = (/** @type {Values} */ row, /** @type {number} */ index) => {
      const [insert, remove] = [t(`Insert a row below row ${index + 1}`, `Zeile unter Zeile ${index + 1} einfügen`), t(`Remove row ${index + 1}`, `Zeile ${index + 1} entfernen`)];
      return [
        ...visible.map((column) => cell(row, index, column)),
        h(
          "td",
          { class: "row-tools" },
          button("+", () => splice(index + 1, 0, [{}]), { "aria-label": insert, title: insert }),
          button("×", () => splice(index, 1, []), { "aria-label": remove, title: remove }),
        ),
      ];
    };
    fill(grid, table(field.label, [...visible.map(heading), h("td")], rows().slice(0, limit).map(line)));

    const hidden = columns.filter((column) => !wanted.has(column));
    const more = h(
      "select",
      {
        "aria-label": t("Add a column", "Spalte hinzufügen"),
        onchange() {
          const column = hidden[more.selectedIndex - 1];
          wanted.add(column);
          draw();
          focus(0, column.name);
        },
      },
      h("option", {}, t("Add a column…", "Spalte hinzufügen…")),
      hidden.map((column) => h("option", {}, column.label)),
    );
    const count = rows().length;
    fill(
      tools,
      count > limit && button(t(`Show all ${count} rows`, `Alle ${count} Zeilen zeigen`), () => ((limit = Infinity), draw())),
      button(t("Add a row", "Zeile hinzufügen"), () => splice(rows().length, 0, [{}])),
      hidden.length > 0 && more,
      inExcel() && action(t("Read from the selection", "Aus der Markierung lesen"), notice, async () => read({ cells: await selectedCells() })),
    );
  }

  /**
   * The input that an error's path names. The server counts only the rows that it was sent.
   * @param {number} sentIndex
   * @param {string} [column]
   */
  function find(sentIndex, column) {
    const index = rows().indexOf(rows().filter((row) => !isBlank(row))[sentIndex]);
    const line = grid.querySelectorAll("tbody tr")[index];
    return [...(line?.querySelectorAll("input") ?? [])].find((input) => input.dataset.column === column) ?? line?.querySelector("input");
  }

  draw();
  const hint = t("To bring in cells from a sheet, copy them and paste into any cell here.", "Zellen aus einer Tabelle kopieren und hier in eine beliebige Zelle einfügen.");
  const element = h(
    "div",
    { class: "editor", onpaste: paste },
    h("h3", {}, field.label),
    h("p", { class: "help" }, `${field.help} ${hint}`),
    grid,
    tools,
    notice,
  );
  return { element, find };
}
