// What a result comes to: its status, its main figure with the range across methods, and the checks and notes.

import { h } from "../dom.js";
import { t } from "../text.js";
import { unitOf } from "../units.js";
import { at, display, displayResult, flatten, isBlank } from "../values.js";
import { inLabels } from "./wording.js";

/** @import { Calculation, Field, Values } from "../api.js" */

/** The results that say how sure a loss is. */
export const RANGE = ["low_bar", "high_bar", "methods_compared", "calibrated_runs", "calibrated_scatter_percent"];

/** Such as "fitted to 4 runs, scatter 6 %". @param {Values} line */
export function fitText({ calibrated_runs: runs, calibrated_scatter_percent: scatter }) {
  if (!isBlank(scatter)) return t("fitted to {runs} runs, scatter {scatter} %", { runs, scatter: Math.round(scatter) });
  return isBlank(runs) ? "" : runs === 1 ? t("fitted to 1 run") : t("fitted to {runs} runs", { runs });
}

/**
 * Such as "0.41 to 0.58 bar by 3 methods". A fit says more than the range across unfitted methods.
 * @param {Field | undefined} field The loss.
 * @param {Values | undefined} line
 */
export function rangeText(field, line) {
  if (line?.calibrated_runs) return fitText(line);
  if (!field || !line || !(line.methods_compared > 1) || isBlank(line.low_bar)) return "";
  const [low, high] = [line.low_bar, line.high_bar].map((loss) => displayResult(field, loss));
  return t("{low} to {high} {unit} by {methods_compared} methods", {
    low,
    high,
    unit: unitOf(field),
    methods_compared: line.methods_compared,
  });
}

/**
 * @param {Calculation} calculation
 * @param {Values} result
 */
export function headline(calculation, result) {
  const fields = flatten(calculation.outputs);
  /** @param {string} path */
  const field = (path) => fields.find(({ name }) => name === path);
  /** @param {string} path */
  const figure = (path) => {
    const [own, value] = [field(path), at(result, path)];
    return own && !isBlank(value) ? `${displayResult(own, value)} ${unitOf(own)}`.trim() : "";
  };
  const hasOnlyCautions =
    result.checks?.length > 0 && result.checks.every((/** @type {Values} */ check) => check.severity === "caution");
  // Who asks what a plant can do means its throughput.
  const main = figure("max_mass_flow_kg_h") ? "max_mass_flow_kg_h" : calculation.main;
  const loss = ["total_bar", "best.total_bar", "line.total_bar"].find((path) => figure(path));
  const range = loss ? rangeText(field(loss), loss.includes(".") ? result[loss.split(".")[0]] : result) : "";
  const nominal = main.startsWith("best.") && result.best?.nominal_size;
  return {
    tone: hasOnlyCautions ? "cautions" : String(result.status),
    status: hasOnlyCautions ? t("Passes, with cautions") : figure("status"),
    label: figure(main) && (field(main)?.label ?? ""),
    figure: nominal ? `${nominal} · ${figure(main)}` : figure(main),
    beside: [
      main !== calculation.main &&
        figure(calculation.main) &&
        t("At the given throughput the blower works against {pressure}.", { pressure: figure(calculation.main) }),
      loss && loss !== main ? `${t("Line loss")} ${figure(loss)}${range && ` (${range})`}` : range,
    ].filter(Boolean),
  };
}

/** @param {Values} note */
export const isUnlikely = ({ code }) => code === "unlikely_value";

/**
 * @param {Calculation} calculation
 * @param {Values[]} notes
 */
export function notesList(calculation, notes = []) {
  /** @param {Values} note */
  const item = (note) =>
    h(
      "li",
      { class: isUnlikely(note) && "unlikely warning" },
      h("b", {}, t("Note: ")),
      inLabels(calculation, note.message),
    );
  return notes.length > 0 && h("ul", { class: "notes" }, notes.map(item));
}

/**
 * @param {Calculation} calculation
 * @param {Values} result
 */
export function verdict(calculation, result) {
  const { tone, status, label, figure, beside } = headline(calculation, result);
  const severity = calculation.outputs
    .find((field) => field.name === "checks")
    ?.fields?.find((field) => field.name === "severity");
  /** @param {Values} check */
  const item = (check) =>
    h(
      "li",
      {},
      severity && h("b", {}, `${display(severity, check.severity)}: `),
      inLabels(calculation, check.message),
      " ",
      h("span", { class: "remedy" }, inLabels(calculation, check.remedy ?? "")),
    );
  return h(
    "div",
    { class: `verdict ${tone}` },
    h("h2", {}, status),
    figure && h("p", { class: "headline" }, h("span", {}, label), h("strong", {}, figure)),
    beside.map((text) => h("p", { class: "range" }, text)),
    result.checks?.length > 0 && h("ul", {}, result.checks.map(item)),
    notesList(calculation, result.notes),
  );
}
