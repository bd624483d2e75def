// A result's table, with as many columns as fit. Those that decide come first.

import { button, fill, h } from "../dom.js";
import { aligned, breakable, shown, t } from "../text.js";
import { toShown, unitOf } from "../units.js";
import { displayResult, isBlank, isPlain } from "../values.js";
import { RANGE } from "./verdict.js";
import { inLabels } from "./wording.js";

/** @import { Calculation, Field, Values } from "../api.js" */

/** A longer table is folded, and one longer than `SHOWN_ROWS` is left to the download. */
const [OPEN_ROWS, SHOWN_ROWS] = [25, 500];
const COLUMN_PX = 80;
/** After a table's first column, these are the last to be left out. */
const DECIDING = [
  "y",
  "total_bar",
  "error_percent",
  "value",
  "scheme",
  "status",
  "blower_power_kw",
  "gas_flow_nm3_h",
  "applies",
  "diameter_mm",
  "start_velocity_m_s",
  "loading",
  "motor_kw",
  "outlet_pressure_pa",
  "outlet_velocity_m_s",
];

/** Only of interest to one who asks why. */
const FOLDED = ["rejected", "profile"];

/**
 * @param {Calculation} calculation
 * @param {Field} field
 * @param {Values[]} rows
 * @param {number} width In pixels.
 * @param {(row: Values) => HTMLElement | undefined} opener
 */
export function resultTable(calculation, field, rows, width, opener) {
  const visible = [...rows]
    .sort((a, b) => Number(a.applies === false) - Number(b.applies === false))
    .slice(0, SHOWN_ROWS);
  const given = (field.fields ?? []).filter(
    (column) => isPlain(column) && !column.advanced && rows.some((row) => !isBlank(row[column.name])),
  );
  // Sentences stand under their row, where they have the whole width.
  const prose = given.filter(
    ({ kind, name }, index) => index > 0 && kind === "text" && visible.some((row) => row[name]?.length > 24),
  );
  const all = given.filter((column) => !prose.includes(column) && !RANGE.includes(column.name));
  const buttons = visible.map(opener);
  const hasButtons = buttons.some(Boolean);
  /** @param {Field} column */
  const rank = (column) =>
    column === all[0] ? -1 : DECIDING.includes(column.name) ? DECIDING.indexOf(column.name) : DECIDING.length;
  const deciding = [...all]
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, Math.max(3, Math.round(width / COLUMN_PX) - Number(hasButtons)));
  const holder = h("div", { class: "scroll", tabindex: 0, role: "region", "aria-label": field.label });

  /** @param {Field[]} columns */
  function draw(columns) {
    const writers = columns.map((column) =>
      aligned(
        visible
          .map((row) => row[column.name])
          .filter(Number.isFinite)
          .map((number) => toShown(column, number)),
      ),
    );
    /** @param {Values} row @param {number} index */
    const lines = (row, index) => {
      const sentences = inLabels(
        calculation,
        prose
          .map(({ name }) => row[name])
          .filter(Boolean)
          .join(" "),
      );
      /** @param {Field} column */
      const range = (column) =>
        column.name === "total_bar" &&
        row.methods_compared > 1 &&
        !row.calibrated_runs &&
        h(
          "small",
          {},
          [row.low_bar, row.high_bar]
            .map((loss) => displayResult(column, loss, (number) => shown(Number(number.toPrecision(2)))))
            .join("–"),
        );
      const cells = columns.map((column, position) =>
        h(
          "td",
          { class: column.kind },
          breakable(displayResult(column, row[column.name], writers[position])),
          range(column),
        ),
      );
      return [
        h(
          "tr",
          { class: `${sentences ? "continued" : ""} ${row.applies === false ? "aside" : ""}` },
          cells,
          hasButtons && h("td", { class: "number" }, buttons[index]),
        ),
        sentences && h("tr", {}, h("td", { class: "help", colspan: columns.length + Number(hasButtons) }, sentences)),
      ];
    };
    const headings = columns.map((column) =>
      h("th", { scope: "col", class: column.kind }, breakable(column.label), h("small", {}, unitOf(column))),
    );
    fill(
      holder,
      h(
        "table",
        {},
        h("thead", {}, h("tr", {}, headings, hasButtons && h("td"))),
        h("tbody", {}, visible.flatMap(lines)),
      ),
    );
  }
  const drawDeciding = () => draw(all.filter((column) => deciding.includes(column)));

  /** Only the page knows how wide the words are. */
  function fit() {
    while (more.isConnected && holder.scrollWidth > holder.clientWidth + 1 && deciding.length > 2) {
      deciding.pop();
      drawDeciding();
    }
    more.hidden = deciding.length === all.length;
  }
  drawDeciding();
  queueMicrotask(fit);

  const more = button(
    t("Show all {count} columns", { count: all.length }),
    () => (draw(all), holder.focus(), more.remove()),
    { class: "link" },
  );
  const cut = t("The first {SHOWN_ROWS} of {count} rows. The download has all.", { SHOWN_ROWS, count: rows.length });
  return h(
    "details",
    {
      class: "card",
      "data-name": field.name,
      open: !field.advanced && !FOLDED.includes(field.name) && rows.length <= OPEN_ROWS,
      ontoggle: fit,
    },
    h("summary", {}, `${field.label} (${rows.length})`),
    field.help && h("p", { class: "help" }, field.help),
    holder,
    more,
    rows.length > SHOWN_ROWS && h("p", { class: "help" }, cut),
  );
}
