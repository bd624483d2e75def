// How a file was read: its questions, its sheet and its cases. Each answer reads it anew.

import { ask } from "../api.js";
import { action, button, failure, fill, h, saveFile } from "../dom.js";
import { download } from "../download.js";
import { t } from "../text.js";
import { unitsQuery } from "../units.js";
import { answersFor, asText, keep, takeFile } from "./answers.js";
import { caseCard } from "./case.js";
import { grid } from "./grid.js";
import { cellAnswers, cellEditor, question } from "./questions.js";

/** @import { Catalog, Values } from "../api.js" */
/** @import { Place } from "./grid.js" */
/** @import { Answer } from "./questions.js" */

/** @param {string} name @param {Values} counts */
function tally(name, { ok, warning, not_permitted: refused, failed, doubtful }) {
  const more = doubtful ? t(", {doubtful} with a reading to check", { doubtful }) : "";
  const counts = { name, ok, warned: warning - doubtful, refused, failed, more };
  return t("{name}: {ok} OK, {warned} with a warning, {refused} not permitted, {failed} not calculated{more}.", counts);
}

/**
 * @param {Catalog} catalog
 * @param {{name: string, body: ArrayBuffer}} file
 * @param {string} method
 */
export async function reading(catalog, { name, body }, method) {
  const [whole, sheet, editor, notice] = [
    h("div", { class: "import", tabindex: -1 }),
    h("div"),
    h("div", { class: "editor", "aria-live": "polite" }),
    h("div", { "aria-live": "polite" }),
  ];
  const stem = name.replace(/\.\w+$/, "");
  /** @type {Place} */
  let place = {};
  let [layout, latest] = ["", 0];
  const hasAnswers = () => Object.keys(answersFor(layout)).length > 0;
  const query = () => ({
    ...unitsQuery(),
    ...(method && { method }),
    ...(hasAnswers() && { answers: asText(layout) }),
  });
  /** @param {Record<string, string>} more */
  const fetched = (more = {}) =>
    ask("/v1/workbooks/view", {
      body,
      query: {
        ...query(),
        ...(place.sheet !== undefined && { sheet: String(place.sheet) }),
        row: String(place.row ?? 1),
        ...more,
      },
    });
  let view = await fetched();
  // The layout is known only once the file has been read.
  layout = view.layout;
  if (hasAnswers()) view = await fetched();

  /** @param {Record<string, string>} more @param {(next: Values) => void} draw */
  async function again(more, draw) {
    const turn = ++latest;
    whole.ariaBusy = "true";
    const next = await fetched(more).catch((error) => void fill(notice, failure(error)));
    if (turn !== latest) return;
    if (next) draw(next);
    whole.ariaBusy = "false";
  }

  const readAgain = () => again({}, (next) => ((view = next), drawAll(), whole.focus({ preventScroll: true })));

  /** @type {Answer} */
  function answer(changes) {
    keep(
      layout,
      /** @type {Record<string, string>} */ (
        Object.fromEntries(Object.entries({ ...answersFor(layout), ...changes }).filter(([, choice]) => choice))
      ),
    );
    // The cases may be shown in another order, but the sheet stays where it is.
    place = { ...place, sheet: view.grid.sheet };
    readAgain();
  }

  /** @param {Place} wanted */
  function show(wanted) {
    place = wanted;
    // What is on the screen must belong to the latest answers, so an unfinished reading is done whole.
    return whole.ariaBusy === "true"
      ? readAgain()
      : again({ grid_only: "true" }, (next) => ((view.grid = next.grid), drawSheet()));
  }

  /** @param {Values} doubt */
  async function reveal({ sheet_index: index, cell }) {
    const find = () =>
      /** @type {HTMLElement | null} */ (
        view.grid.sheet === index ? sheet.querySelector(`[data-cell="${cell}"]`) : null
      );
    if (!find()) await show({ sheet: index, row: Math.max(1, Number(cell.replace(/\D+/, "")) - 5) });
    find()?.focus();
  }

  function drawSheet() {
    /** @type {Parameters<typeof grid>[1]} */
    const choose = (cell, row) => {
      const here = view.doubts.filter(
        (/** @type {Values} */ doubt) => doubt.cell === cell.cell && doubt.sheet_index === view.grid.sheet,
      );
      fill(
        editor,
        cellEditor(view, cell, row, answer),
        here.length > 0 &&
          h(
            "ul",
            { class: "doubts" },
            here.map((/** @type {Values} */ doubt) => question(doubt, answer, reveal)),
          ),
      );
      editor.scrollIntoView({ block: "nearest" });
    };
    const card = grid(view, choose, show);
    card.append(fill(editor));
    fill(sheet, card);
  }

  function decisions() {
    const picker = h("input", { type: "file", accept: ".json", class: "unseen" });
    const take = async () => takeFile(layout, (await picker.files?.[0]?.text()) ?? "");
    picker.addEventListener("change", () => take().then(readAgain, (error) => fill(notice, failure(error))));
    const all = [
      ...view.settled.map((/** @type {Values} */ doubt) => question(doubt, answer, reveal)),
      ...cellAnswers(view, answersFor(layout), answer),
    ];
    const count = Object.keys(answersFor(layout)).length;
    return h(
      "details",
      { class: "card" },
      h(
        "summary",
        {},
        count > 0
          ? t("Your answers for this layout ({count}), and what else was decided", { count })
          : t("What else was decided"),
      ),
      h("ul", { class: "doubts" }, all),
      h(
        "div",
        { class: "buttons" },
        count > 0 &&
          button(t("Save the answers"), () =>
            saveFile(`${stem}-answers.json`, new Blob([`${asText(layout, 1)}\n`], { type: "application/json" })),
          ),
        h("label", { class: "button" }, picker, t("Load answers")),
        count > 0 && button(t("Forget the answers"), () => (keep(layout, {}), readAgain())),
      ),
    );
  }

  function drawAll() {
    const { cases, run, total } = view;
    /** @param {string} label @param {string} route @param {string} suffix @param {string} format */
    const save = (label, route, suffix, format) =>
      action(label, notice, () =>
        download(`${stem}-${suffix}.${format}`, `/v1/workbooks/${route}`, { body, query: { ...query(), format } }),
      );
    const help = t(
      "The marked choice is assumed until you answer. Your answers are kept for the next file of this layout.",
    );
    const questions = view.doubts.map((/** @type {Values} */ doubt) => question(doubt, answer, reveal));
    drawSheet();
    fill(
      whole,
      view.error ? failure(view.error.message) : h("p", { class: "lead", role: "status" }, tally(name, run.counts)),
      total > 0 &&
        run.skipped.length > 0 &&
        h("p", { class: "help" }, `${t("Sheets without a case")}: ${run.skipped.join(", ")}`),
      total > 0 &&
        h(
          "div",
          { class: "buttons" },
          save(t("Download xlsx"), "run", t("results"), "xlsx"),
          save(t("Download PDF"), "run", t("results"), "pdf"),
          save(t("Convert to a vtcalc workbook"), "import", "vtcalc", "xlsx"),
        ),
      fill(notice),
      h(
        "div",
        { class: "halves" },
        h(
          "div",
          {},
          questions.length > 0 &&
            h(
              "section",
              { class: "card open-doubts" },
              h("h2", {}, t("Questions about the reading")),
              h("p", { class: "help" }, help),
              h("ul", { class: "doubts" }, questions),
            ),
          sheet,
          decisions(),
        ),
        h(
          "div",
          {},
          total > cases.length &&
            h(
              "p",
              { class: "help" },
              t("The first {count} of {total} cases. The download has all.", { count: cases.length, total }),
            ),
          cases.map((/** @type {Values} */ read, /** @type {number} */ index) =>
            caseCard(catalog, read, run.cases[index], total === 1, answer),
          ),
        ),
      ),
    );
  }

  drawAll();
  whole.ariaBusy = "false";
  return whole;
}
