// The doubts, and what the user may say about any cell.

import { button, fill, h } from "../dom.js";
import { t } from "../text.js";

/** @import { Values } from "../api.js" */
/** @import { Answers } from "./answers.js" */
/** @import { Cell } from "./grid.js" */
/** @typedef {(changes: Record<string, string | undefined>) => void} Answer `undefined` takes an answer back. */

/** With more choices than these, the others are in a list. */
const BUTTONS = 4;
/** Of a cell's text, as many characters go into an id. */
const ID_CHARACTERS = 60;

/**
 * @param {Values} doubt
 * @param {Answer} answer
 * @param {(doubt: Values) => void} reveal
 */
export function question(doubt, answer, reveal) {
  const [taken, isLong] = [doubt.answer ?? doubt.assumed, doubt.choices.length > BUTTONS];
  /** @param {Values} choice */
  const isButton = ({ key }) => !isLong || key === taken || key === "ignore";
  /** @param {Values} choice */
  const choose = ({ key, label }) =>
    button(label, () => answer({ [doubt.id]: key }), {
      class: key === taken && "taken",
      "aria-pressed": String(key === doubt.answer),
    });
  const others = doubt.choices
    .filter((/** @type {Values} */ choice) => !isButton(choice))
    .map((/** @type {Values} */ { key, label }) => h("option", { value: key }, label));
  return h(
    "li",
    {},
    h(
      "p",
      {},
      button(doubt.sheet ? `${doubt.sheet}!${doubt.cell}` : doubt.cell, () => reveal(doubt), { class: "place" }),
      " ",
      doubt.question,
    ),
    h(
      "div",
      { class: "buttons", role: "group", "aria-label": doubt.question },
      doubt.choices.filter(isButton).map(choose),
      isLong &&
        h(
          "select",
          { "aria-label": t("Something else"), onchange: (event) => answer({ [doubt.id]: event.target.value }) },
          h("option", { value: "" }, t("Something else…")),
          others,
        ),
      doubt.answer && button(t("Take back"), () => answer({ [doubt.id]: undefined })),
    ),
  );
}

/**
 * The answers about cells, each with a way to take it back.
 * @param {Values} view
 * @param {Answers} answers
 * @param {Answer} answer
 */
export function cellAnswers(view, answers, answer) {
  return Object.entries(answers).flatMap(([id, choice]) => {
    const [, kind, cell, words] = /^(skip|label|value):\d+!([A-Z]+\d+):(.*)$/s.exec(id) ?? [];
    const [key, unit = ""] = choice.split(" [");
    const meaning = view.meanings.find((/** @type {Values} */ known) => known[kind] === key)?.text ?? t("Left out");
    return kind
      ? [
          h(
            "li",
            {},
            `${cell} ${words}: ${meaning} ${unit && `[${unit}`} `,
            button(t("Take back"), () => answer({ [id]: undefined })),
          ),
        ]
      : [];
  });
}

/**
 * Lets the user say that a cell is a field's value, or its label or heading, or nothing.
 * @param {Values} view
 * @param {Cell} cell
 * @param {(Cell | null)[]} row
 * @param {Answer} answer
 */
export function cellEditor({ grid, meanings }, cell, row, answer) {
  const column = row.indexOf(cell);
  const above = grid.rows.map((/** @type {Values} */ other) => other.cells[column]);
  /** @type {Cell | undefined} */
  const label = [...above.slice(0, above.indexOf(cell)), ...row.slice(0, column)]
    .reverse()
    .find((other) => other?.is_word && other.text.length > 4);
  /** @param {string} kind */
  const id = (kind) =>
    `${kind}:${grid.sheet + 1}!${cell.cell}:${[...((kind === "value" ? label : cell)?.text ?? "")].slice(0, ID_CHARACTERS).join("")}`;
  /** @param {string} kind @param {string} choice */
  const say = (kind, choice) =>
    answer({ [id("skip")]: undefined, [id("label")]: undefined, [id("value")]: undefined, [id(kind)]: choice });
  /** @param {string} kind @param {string} title @param {(meaning: Values) => unknown} fits */
  const group = (kind, title, fits) =>
    h(
      "optgroup",
      { label: title },
      meanings.flatMap((/** @type {Values} */ meaning, /** @type {number} */ index) =>
        meaning[kind] && fits(meaning) ? [h("option", { value: `${kind} ${index}` }, meaning.text)] : [],
      ),
    );
  const unit = h("select", { "aria-label": t("Unit"), hidden: true });
  const chosen = () =>
    /** @type {[string, Values | undefined]} */ ([what.value.split(" ")[0], meanings[what.value.split(" ")[1]]]);
  const offerUnits = () => {
    const units = (chosen()[1]?.units ?? []).filter(Boolean);
    const onSheet = units.find((/** @type {string} */ symbol) =>
      row.some((other) => other?.text === symbol || other?.text.includes(`[${symbol}]`)),
    );
    fill(
      unit,
      units.map((/** @type {string} */ symbol) => h("option", { selected: symbol === onSheet }, symbol)),
    );
    unit.hidden = units.length === 0;
  };
  const what = h(
    "select",
    { "aria-label": t("This cell is"), onchange: offerUnits },
    h("option", { value: "" }, t("This cell is…")),
    group("value", t("The value of"), (meaning) => Boolean(meaning.is_word) === cell.is_word),
    cell.is_word && group("label", t("The label or heading of"), (meaning) => !meaning.in_route),
    cell.is_word && group("label", t("The heading of the route's"), (meaning) => meaning.in_route),
  );
  const apply = () => {
    const [kind, meaning] = chosen();
    if (meaning) say(kind, unit.hidden ? meaning[kind] : `${meaning[kind]} [${unit.value}]`);
    else what.focus();
  };
  return [
    h(
      "p",
      {},
      h("b", {}, `${cell.cell}: `),
      cell.text,
      grid.read[cell.cell] && h("span", { class: "help" }, ` → ${grid.read[cell.cell]}`),
    ),
    h(
      "div",
      { class: "buttons" },
      what,
      unit,
      button(t("Apply"), apply, { class: "primary" }),
      button(t("Ignore this cell"), () => say("skip", "ignore")),
      cell.is_word && button(t("Ignore it and its values"), () => say("label", "ignore")),
    ),
  ];
}
