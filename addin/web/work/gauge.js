// One reading of an existing plant's gauge, and the fit to it. The user asks for the fit, since only they know when the
// plant is entered whole. It then stays with the case, so that another blower or route can be tried with it.

import { ask, Refusal } from "../api.js";
import { t } from "../text.js";
import { unitsQuery } from "../units.js";
import { isBlank } from "../values.js";
import { find, inputFor, only } from "./fields.js";

/** @import { Calculation, Catalog, Field, Values } from "../api.js" */

/** Only the page knows these two. */
export const [GAUGE, THROUGHPUT] = ["gauge_bar", "gauge_mass_flow_kg_h"];

/** @param {Catalog} catalog */
const calibration = (catalog) => /** @type {Calculation} */ (find(catalog, "calibrate"));

/** @param {Catalog} catalog @returns {Field[]} */
export function gaugeFields(catalog) {
  const { inputs } = calibration(catalog);
  const known = [...inputs, ...(inputs.find(({ name }) => name === "runs")?.fields ?? [])];
  /** @param {string} like @param {string} name @param {string} label @param {string} help */
  const field = (like, name, label, help) => ({
    .../** @type {Field} */ (known.find((own) => own.name === like)),
    ...{ name, label, help, section: t("One reading of the running plant"), required: false, advanced: false },
  });
  return [
    field(
      "measured_blower_bar",
      GAUGE,
      t("Gauge at the blower"),
      t("Its pressure or vacuum in steady conveying. The method is fitted to it."),
    ),
    field("mass_flow_kg_h", THROUGHPUT, t("Throughput at that reading"), ""),
  ];
}

/** @param {Values} values */
export const hasReading = (values) => !isBlank(values[GAUGE]) && !isBlank(values[THROUGHPUT]);

/** The constants stay, but no longer count as fitted. @param {Values} values Changed in place. */
export function forgetFit(values) {
  delete values.calibrated_runs;
  delete values.calibrated_scatter_percent;
}

/** The user sees two fields, and no table of runs. @param {Refusal} refusal */
function inTheForm(refusal) {
  const name = /^runs\[0\]\.?(?:case\.)?(.*)/.exec(refusal.field ?? "")?.[1] ?? (refusal.field === "runs" && "");
  if (name === false) return refusal;
  const field = { "": GAUGE, measured_blower_bar: GAUGE, mass_flow_kg_h: THROUGHPUT }[name] ?? name;
  return new Refusal(refusal.message.replace(/^[^:]*: /, ""), refusal.status, field, refusal.code);
}

/** @param {Catalog} catalog @param {Values} values */
function expectBothOrNone(catalog, values) {
  const lacking = gaugeFields(catalog).filter(({ name }) => isBlank(values[name]));
  if (lacking.length !== 1) return;
  const text = t("A reading needs both its values. Enter “{label}”, or clear the other.", { label: lacking[0].label });
  throw new Refusal(text, 422, lacking[0].name, "missing_field");
}

/** No figure may stand beside a reading that it ignores. @param {Catalog} catalog @param {Values} values */
export function expectFitted(catalog, values) {
  expectBothOrNone(catalog, values);
  if (!hasReading(values) || !isBlank(values.calibrated_runs)) return;
  const text = t("Enter the plant as it ran at the reading, and then choose “Fit to this reading”.");
  throw new Refusal(text, 422, undefined, "missing_field");
}

/**
 * @param {Catalog} catalog
 * @param {Values} values Changed in place.
 * @returns {Promise<Values[]>} What the fit itself found, without the line's findings, which the result repeats.
 */
export async function fitToReading(catalog, values) {
  expectBothOrNone(catalog, values);
  const plant = inputFor(catalog, /** @type {Calculation} */ (find(catalog, "operating_point")), values);
  forgetFit(plant);
  const runs = [{ case: { mass_flow_kg_h: values[THROUGHPUT] }, measured_blower_bar: values[GAUGE] }];
  const body = JSON.stringify({ ...only(calibration(catalog).inputs, plant), runs });
  const { result } = await ask("/v1/views/calibrate", { body, query: unitsQuery() }).catch((refusal) =>
    Promise.reject(inTheForm(refusal)),
  );
  forgetFit(values);
  Object.assign(values, result.parameters, isBlank(values.mass_flow_kg_h) && { mass_flow_kg_h: values[THROUGHPUT] });
  return result.checks.filter((/** @type {Values} */ { code }) => code.startsWith("fit_"));
}
