// Brings cells from a sheet into a table input. Plain numbers land where they are pasted; the server reads a whole table.

import { ask } from "../api.js";
import { button, h } from "../dom.js";
import { t } from "../text.js";
import { inUsUnits } from "../units.js";
import { isBlank, put } from "../values.js";
import { stored } from "./entry.js";

/** @import { Calculation, Field, Values } from "../api.js" */
/**
 * @typedef {object} Target
 * @property {Calculation} calculation
 * @property {Field} field
 * @property {Values} values
 * @property {Field[]} columns All that the table can have.
 * @property {Field[]} from The visible ones, from the cell that is pasted into.
 * @property {number} row
 * @property {boolean} isCorner Whether that is the table's first cell.
 * @property {() => void} show Called after each change to the rows.
 */

/** A sheet puts tabs between cells, and quotes around those with a line break. @param {string} text */
export function clipboardCells(text) {
  /** @type {string[][]} */
  const rows = [[]];
  for (const [, quoted, plain, end] of text
    .replace(/[\r\n]+$/, "")
    .matchAll(/(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n|\n|\r|$)/g)) {
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === "") break;
    if (end !== "\t") rows.push([]);
  }
  return rows;
}

/** @param {unknown} cell */
const isWord = (cell) =>
  typeof cell === "string" && /^\s*(?!(DN|NW)\s*\d)[\p{L}[(#]|^\s*\d+°\s*-?\p{L}{2}/iu.test(cell);

/**
 * @param {Target} target
 * @param {unknown[][]} cells
 */
async function readByServer({ calculation, field, values }, cells) {
  const body = JSON.stringify({ cells, vacuum: values.mode === "vacuum" });
  const { rows, notes } = await ask(`/v1/tables/${calculation.id}/${field.name}`, { body });
  values[field.name] = rows;
  // The server returns a route in flow order.
  if (field.name === "route") delete values.route_order;
  const metric = inUsUnits() ? t(" Columns whose heading names no unit were read in SI units.") : "";
  return (
    t("Rows read: {count}. They replace the table.", { count: rows.length }) + [metric, ...notes].join(" ").trimEnd()
  );
}

/**
 * The columns of runs and of a blower's curve: what else they are called, the units that only they have, and words that rule them out.
 * @type {Record<string, {words: RegExp, units?: RegExp, never?: RegExp}>}
 */
const HEADINGS = {
  name: { words: /^(#|nr|no|name|(versuchs?|(mess)?lauf|messung|run|test|trial)[ -]?(nr|no|nummer|number)?)$/ },
  "case.mass_flow_kg_h": {
    words: /^(durchsatz|förderleistung|(gut|feststoff)massenstrom|throughput|solids( rate| flow)?)$/,
    units: /^(t|kg|lb)\/(h|min|s)$/,
    never: /luft|gas|air/,
  },
  "case.gas_flow_nm3_h": {
    words: /^((luft|gas)(menge|strom|volumenstrom)?|(air|gas) ?(flow)?)$/,
    units: /^(nm[³3]\/(h|min)|scfm)$/,
    never: /le[ac]k|spül|purge/,
  },
  "case.end_velocity_m_s": { words: /^(endgeschwindigkeit|end velocity)$/ },
  "case.start_velocity_m_s": { words: /^(anfangsgeschwindigkeit|(start|pick-?up) velocity)$/ },
  "case.diameter_mm": { words: /^((innen|rohr)?durchmesser|bore|diameter)$/ },
  measured_total_bar: {
    words: /^((gemessener |gesamt)?druckverlust|druckdifferenz|(measured )?pressure (loss|drop)|[δd]p)$/,
    units: /^(m?bar|[hk]?pa|psi)$/,
    never: /gegen|umgebung|luftdruck|abs|filter|back|ambient|baro/,
  },
  pressure_difference_bar: {
    words: /^(druckdifferenz|differenzdruck|pressure difference|[δd]p)$/,
    units: /^(m?bar|[hk]?pa|psi)$/,
    never: /saug|umgebung|abs|intake|inlet|ambient/,
  },
  intake_flow_m3_h: { words: /^((ansaug)?volumenstrom|(intake )?flow)$/, units: /^(m[³3]\/(h|min|s)|a?cfm)$/ },
  power_kw: { words: /^((wellen)?leistung|(shaft )?power)$/, units: /^(kw|hp)$/, never: /motor/ },
};

/** @param {string} text */
const isUnit = (text) =>
  /^(m|mm|ft|m\/s|ft\/min)$/.test(text) || Object.values(HEADINGS).some(({ units }) => units?.test(text.toLowerCase()));

/** Such as "Durchsatz [t/h]" or "Durchsatz in t/h". @param {string} heading */
function nameAndUnit(heading) {
  const [, before, bracketed] = /^(.*?)[[(](.+)[\])]$/s.exec(heading) ?? [];
  const [, rest = "", last = ""] = /^(?:(.*?)(?: in|,| \/)?\s+)?(\S+)$/s.exec(heading) ?? [];
  const [name, unit] = bracketed ? [before, bracketed.trim()] : isUnit(last) ? [rest, last] : [heading, ""];
  return {
    name: name.replace(/\s+/g, " ").trim().replace(/[.:]$/, "").toLowerCase(),
    unit: /^[-–]$/.test(unit) ? "" : unit,
  };
}

/**
 * Which column each heading names, by its words or else by its unit. A column that two headings claim alike goes to neither.
 * @param {Field[]} columns
 * @param {{name: string, unit: string}[]} headings
 */
function byHeading(columns, headings) {
  const named = headings.map(({ name }) =>
    columns.find(
      (column) =>
        [column.label.toLowerCase(), column.name.split(".").at(-1)].includes(name) ||
        HEADINGS[column.name]?.words.test(name),
    ),
  );
  const found = headings.map(
    ({ name, unit }, index) =>
      named[index] ??
      columns.find(
        (column) =>
          !named.includes(column) &&
          HEADINGS[column.name]?.units?.test(unit.toLowerCase()) &&
          !HEADINGS[column.name].never?.test(name),
      ),
  );
  return found.map((column) => (found.indexOf(column) === found.lastIndexOf(column) ? column : undefined));
}

/**
 * Which column each pasted one goes into where there is no heading. Text and the runs' numbers go into the table's text column,
 * and a run's last number is its loss.
 * @param {Target} target
 * @param {unknown[][]} cells
 * @param {number} width
 */
function guess({ field, columns, from }, cells, width) {
  const isNumbered =
    field.name === "runs" &&
    width > 3 &&
    cells.length > 1 &&
    cells.every(([cell], index) => Number(cell) === index + 1);
  const name = (isWord(cells[0][0]) || isNumbered) && columns.find((column) => column.name === "name");
  const free = name ? [name, ...from.filter((column) => column !== name)] : from;
  const last = free.at(-1);
  if (field.name === "runs" && last && width > free.length)
    return [...free.slice(0, -1), ...Array(width - free.length).fill(undefined), last];
  const further = columns.slice(columns.indexOf(/** @type {Field} */ (last)) + 1).filter(({ advanced }) => !advanced);
  return Array.from({ length: width }, (_, index) => [...free, ...further][index]);
}

/**
 * @param {Target} target
 * @param {unknown[][]} pasted
 * @returns {Promise<HTMLElement>} What happened, with the means to correct it.
 */
export async function paste(target, pasted) {
  const { field, values, columns, from, row: first, isCorner, show } = target;
  const before = JSON.stringify({ [field.name]: values[field.name], route_order: values.route_order ?? null });
  const restore = () =>
    Object.entries(JSON.parse(before)).forEach(([name, value]) => put(values, name, value ?? undefined));
  const undo = button(t("Undo"), () => (restore(), show(), notice.remove()));
  const notice = h("div", { class: "notice" });
  const width = pasted.reduce((widest, row) => Math.max(widest, row.length), 0);
  const top = pasted.find((row) => !isBlank(row)) ?? [];
  const hasHeading =
    top.some(isWord) &&
    top.every((cell) => isBlank(cell) || isWord(cell)) &&
    from[0].kind !== "choice" &&
    (width > 1 || from[0].kind !== "text");
  // A whole table replaces the one that is there.
  const isWhole = (hasHeading && width > 1) || (isCorner && width >= (field.name === "route" ? 3 : 2));
  // A route's rows may have names and sums. Without a heading the server takes its numbers as SI, in its own order.
  const isRoute =
    field.name === "route" &&
    width > 1 &&
    ((from[0].kind === "number" && isWord(top[0])) ||
      (isWhole && !inUsUnits() && from.slice(0, width).every((column, index) => column === columns[index])));
  if ((hasHeading && width > 1) || isRoute) {
    // Headings that the server does not know are tried below, or left to the user. A route's may mean something else altogether.
    const read = await readByServer(target, pasted).catch((refusal) =>
      field.name !== "route" && refusal.code === "unknown_field" ? "" : Promise.reject(refusal),
    );
    if (read) return (notice.append(`${read} `, undo), show(), notice);
  }

  const below = pasted.slice(pasted.indexOf(top) + 1);
  const hasUnitRow =
    hasHeading &&
    !isBlank(below[0]) &&
    below[0].every((cell) => isBlank(cell) || /^(-|[[(].*)$/.test(String(cell)) || isUnit(String(cell).trim()));
  const cells = hasHeading ? below.slice(Number(hasUnitRow)) : pasted;
  if (isBlank(cells)) throw new Error(t("The pasted cells hold no values."));
  const titles = Array.from({ length: width }, (_, position) =>
    `${top[position] ?? ""} ${(hasUnitRow && below[0][position]) || ""}`.trim(),
  );
  const headings = hasHeading ? titles.map(nameAndUnit) : [];
  /** @type {(Field | undefined)[]} */
  const into = hasHeading ? byHeading(columns, headings) : guess(target, cells, width);
  const leftOut = h("p", { role: "alert" });
  function place() {
    restore();
    if (isWhole) values[field.name] = [];
    const rows = values[field.name];
    cells.forEach((line, index) => {
      const row = (rows[(isWhole ? 0 : first) + index] ??= {});
      into.forEach((column, position) => {
        const text = String(line[position] ?? "");
        // A number from Excel has a point in every language, and no thousands marks.
        const entry = typeof line[position] === "number" ? text.replace(".", t(".")) : text;
        const unit = column?.kind === "number" && !isBlank(entry) && headings[position]?.unit;
        if (column) put(row, column.name, stored(column, unit ? `${entry} ${unit}` : entry));
      });
    });
    const open = titles
      .flatMap((title, position) =>
        into[position] || cells.every((line) => isBlank(line[position])) ? [] : [(hasHeading && title) || position + 1],
      )
      .join("; ");
    leftOut.textContent =
      open && t("Columns not understood, and left out: {open}. Choose below what they are.", { open });
    notice.classList.toggle("warning", open !== "");
    show();
  }
  place();

  /** @param {Field | undefined} chosen @param {number} position */
  const chooser = (chosen, position) =>
    h(
      "label",
      { class: "stack" },
      t("Column {column} ({first} …) is", { column: position + 1, first: top[position] ?? "" }),
      h(
        "select",
        { onchange: ({ target: list }) => ((into[position] = columns[list.selectedIndex - 1]), place(), list.focus()) },
        h("option", {}, t("left out")),
        columns.map((column) => h("option", { selected: column === chosen }, column.label)),
      ),
    );
  const [start, end, total] = [first + 1, first + cells.length, values[field.name].length];
  const done = isWhole
    ? t("Rows read: {count}. They replace the table.", { count: cells.length })
    : t("Pasted into rows {start} to {end} of {total}. The other cells are unchanged.", { start, end, total });
  notice.append(`${done} `, undo, leftOut, ...(width > 1 || hasHeading ? into.map(chooser) : []));
  return notice;
}
