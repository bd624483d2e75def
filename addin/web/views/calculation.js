// A form, and beside it the result of what is in it.

import { ask, Refusal } from "../api.js";
import { button, fill, h } from "../dom.js";
import { insertButton } from "../excel/insert.js";
import { inExcel } from "../excel/sheet.js";
import { form } from "../form/form.js";
import { details } from "../result/details.js";
import { headline, isUnlikely, notesList, verdict } from "../result/verdict.js";
import { inLabels } from "../result/wording.js";
import { t } from "../text.js";
import { unitsQuery } from "../units.js";
import { inputFor } from "../work/fields.js";

/** @import { Calculation, Catalog, Values, View } from "../api.js" */
/** @import { Child } from "../dom.js" */
/** @import { Layout } from "../form/form.js" */
/**
 * @typedef {object} Work
 * @property {() => Calculation} calculation A solid that is chosen may bring another method.
 * @property {Layout} layout
 * @property {Values} values Changed in place.
 * @property {(entry?: string) => void} save
 * @property {(notice: HTMLElement, view: () => Promise<View>) => Child[]} actions
 * @property {(line: Values, view: View) => HTMLElement | undefined} [opener] For a result's row that holds a case.
 * @property {(view?: View) => void} [answered] Called with each result, and without one after a refusal.
 * @property {() => unknown} [check] Throws a refusal of the page's own, before the server is asked.
 * @property {(view: () => Promise<View>) => Child} [steps] They stay in sight, with the verdict.
 * @property {{text: string, id: string, input: () => Values}} [waiting] Where the next step has to come first: what to say in
 *   place of a result, and a request that lets the server check the entries meanwhile.
 */

/** A refusal waits longer, since "-" and "0" are on the way to many a number. */
const [TYPING_PAUSE_MS, REFUSAL_PAUSE_MS] = [200, 900];

/**
 * @param {Catalog} catalog
 * @param {Calculation} calculation
 */
function basis(catalog, calculation) {
  const usages = catalog.functions.filter(({ name }) => calculation.functions.some((own) => own.name === name));
  return h(
    "div",
    { class: "card basis" },
    h("h2", {}, t("How far to trust it")),
    h("p", {}, calculation.trust),
    h(
      "details",
      { "data-name": "basis" },
      h("summary", {}, t("Rules, sources and sheet function")),
      h(
        "ul",
        {},
        calculation.rules.map((rule) => h("li", {}, h("b", {}, `${rule.standing}: `), rule.text)),
      ),
      h("p", { class: "help" }, catalog.standings),
      h(
        "ul",
        {},
        calculation.sources.map((source) => h("li", {}, source)),
      ),
      usages.map(({ usage }) => h("p", {}, h("code", {}, `=${usage}`))),
    ),
  );
}

/**
 * @param {Catalog} catalog
 * @param {Work} work
 */
export function calculationView(
  catalog,
  { calculation, layout, values, save, actions, opener, answered, check, steps, waiting },
) {
  const [top, below, notice] = [h("div", { role: "status" }), h("div"), h("div", { "aria-live": "polite" })];
  const results = h("section", { class: "results", id: "results", "aria-label": t("Result"), tabindex: -1 });
  const bar = button(t("Result"), () => (results.focus({ preventScroll: true }), results.scrollIntoView()), {
    class: "bar",
  });
  let [timer, pending, typedAt] = [0, new AbortController(), -Infinity];
  const width = () => Math.max(240, results.clientWidth - 26);

  const inputs = form(catalog, calculation(), layout, values, (entry) => {
    save(entry);
    fill(notice);
    pending.abort();
    results.ariaBusy = bar.ariaBusy = "true";
    typedAt = entry ? performance.now() : -Infinity;
    clearTimeout(timer);
    timer = setTimeout(calculate, TYPING_PAUSE_MS);
  });

  /** @param {AbortSignal} [signal] @returns {Promise<View>} */
  async function view(signal) {
    check?.();
    const body = JSON.stringify(waiting?.input() ?? inputFor(catalog, calculation(), values));
    return ask(`/v1/views/${waiting?.id ?? calculation().id}`, {
      body,
      query: { width: String(width()), ...unitsQuery() },
      signal,
    });
  }

  /** The note itself may be out of sight. @param {View} [answer] */
  const flagUnlikely = (answer) =>
    answer?.result.notes?.some(isUnlikely) && bar.append(" ", h("b", { class: "warning" }, t("Unlikely input")));

  /** @param {View} answer */
  function show(answer) {
    const folds = new Map([...below.querySelectorAll("details")].map((fold) => [fold.dataset.name, fold.open]));
    top.style.minHeight = "";
    fill(top, verdict(calculation(), answer.result));
    fill(
      below,
      details(calculation(), answer, width(), (row) => row.case && opener?.(row.case, answer)),
    ).className = "";
    for (const fold of below.querySelectorAll("details")) fold.open = folds.get(fold.dataset.name) ?? fold.open;
    const { tone, status, figure } = headline(calculation(), answer.result);
    fill(bar, h("b", {}, status), " ", figure).className = `bar ${tone}`;
    flagUnlikely(answer);
    inputs.mark(undefined, answer.input);
  }

  /**
   * No figure of an earlier input stays in sight, but its room does, so that nothing jumps.
   * @param {string} tone
   * @param {string} title
   * @param {...Child} content
   */
  function showInstead(tone, title, ...content) {
    top.style.minHeight =
      top.firstElementChild && below.firstElementChild ? `${top.getBoundingClientRect().height}px` : "";
    fill(top, h("div", { class: `verdict ${tone}` }, h("h2", {}, title), content));
    below.className = "void";
    fill(bar, h("b", {}, title)).className = `bar ${tone}`;
  }

  /** @param {View} [answer] */
  function ready(answer) {
    const unlikely = answer?.result.notes?.filter(
      (/** @type {Values} */ { code }) => isUnlikely({ code }) || code === "material_synonym",
    );
    showInstead("open", t("Ready for the next step"), h("p", {}, waiting?.text), notesList(calculation(), unlikely));
    flagUnlikely(answer);
    inputs.mark(undefined, answer?.input);
  }

  /** @param {Refusal} refusal */
  function refuse(refusal) {
    const missing = inputs.missing();
    refusal.message = inLabels(calculation(), refusal.message);
    // What every run lacks is entered once, beside them.
    if (refusal.code === "missing_field")
      refusal.field = missing.find(({ name }) => refusal.field?.endsWith(`case.${name}`))?.name ?? refusal.field;
    const links = missing.map(({ name, label }) =>
      h(
        "li",
        {},
        button(label, () => inputs.focus(name), { class: "link" }),
      ),
    );
    if (refusal.code === "missing_field") {
      const isListed = missing.some(({ name }) => name === refusal.field);
      showInstead(
        "open",
        t("Still to enter"),
        links.length > 0 && h("ul", {}, links),
        !isListed && h("p", {}, refusal.message),
      );
      bar.append(" ", missing[0]?.label ?? "");
    } else {
      const again = refusal.status !== 422 && button(t("Try again"), calculate);
      const kept = refusal.status === 0 && h("p", {}, t("Your input is kept."));
      const also = links.length > 0 && h("div", {}, t("Still to enter:"), h("ul", {}, links));
      showInstead("failed", t("Not calculated"), h("p", {}, refusal.message), kept, also, again);
      bar.append(" ", h("span", { title: refusal.message }, refusal.message));
    }
    inputs.mark(refusal);
  }

  async function calculate() {
    const { signal } = (pending = new AbortController());
    if (!results.isConnected) return;
    const answer = await view(signal).catch((/** @type {Refusal} */ refusal) => refusal);
    const isTyping =
      inputs.element.contains(document.activeElement) && answer instanceof Refusal && answer.status === 422;
    if (isTyping)
      await new Promise((resume) => setTimeout(resume, Math.max(0, typedAt + REFUSAL_PAUSE_MS - performance.now())));
    if (signal.aborted) return;
    if (!(answer instanceof Refusal)) (waiting ? ready : show)(answer);
    else if (waiting && answer.code === "no_solution") ready();
    else refuse(answer);
    answered?.(answer instanceof Refusal ? undefined : answer);
    results.ariaBusy = bar.ariaBusy = "false";
    if (!(answer instanceof Refusal)) inputs.keepOfficeValues(answer);
  }

  const insert = inExcel() && !waiting && insertButton(calculation, view, notice);
  const edge = h("div");
  fill(
    results,
    edge,
    top,
    h("div", { class: "buttons" }, insert, actions(notice, view)),
    notice,
    below,
    basis(catalog, calculation()),
  ).ariaBusy = "true";
  // The charts take the width that the results have once they are on the page.
  timer = setTimeout(calculate);
  const holder = h("div", { class: "strip" }, steps?.(view), bar);
  new IntersectionObserver((seen) => holder.classList.toggle("needed", !seen.at(-1)?.isIntersecting), {
    rootMargin: "-36px 0px 100% 0px",
  }).observe(edge);
  return [holder, h("div", { class: "columns" }, inputs.element, results)];
}
