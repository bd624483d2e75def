// One step of a variant. Every step shows and changes the same values, so going back loses nothing.

import { action, button, fill, h } from "../dom.js";
import { listed } from "../form/solid.js";
import { go, redraw, say } from "../navigation.js";
import { t } from "../text.js";
import { isBlank } from "../values.js";
import { calculationAt, find, inputFor, inputsOf, lineMethods, methodField, takes } from "../work/fields.js";
import { expectFitted, fitToReading, forgetFit, GAUGE, gaugeFields, hasReading, THROUGHPUT } from "../work/gauge.js";
import { sayUndoable } from "../work/history.js";
import { noteVariant, saveVariant, variantHash } from "../work/projects.js";
import { shownName } from "../work/solids.js";
import { foundLine, takeLine } from "../work/take.js";
import { calculationView } from "./calculation.js";
import { linkButton, reported, sheetButtons } from "./share.js";
import { mainSteps, stepLinks, variantBar } from "./steps.js";

/** @import { Calculation, Catalog, Values, View } from "../api.js" */
/** @import { Layout } from "../form/form.js" */
/** @import { Variant } from "../work/projects.js" */

/** Once visited, these are what the report shows. */
const WHOLE_PLANT = ["plant", "operating_point"];

/**
 * A later step shows its own inputs, and folds those of the others.
 * @param {Catalog} catalog
 * @param {Calculation} calculation
 * @param {Variant} shown
 * @returns {Layout}
 */
function layout(catalog, calculation, { values, sizing }) {
  const fields = inputsOf(catalog, calculation, values);
  if (calculation.family === "line") {
    const left = sizing ? ["diameter_mm", ...calculation.alternatives] : [];
    const method = {
      ...methodField(catalog),
      section: fields.find(({ name }) => name === "mass_flow_kg_h")?.section ?? "",
    };
    return {
      fields: fields
        .filter(({ name }) => !left.includes(name))
        .flatMap((field) => (field.name === "mass_flow_kg_h" ? [method, field] : [field])),
    };
  }
  /** @param {Calculation | undefined} other */
  const sections = (other) =>
    other?.inputs.map(({ section }) => section).filter((title) => title !== fields[0].section) ?? [];
  const line = lineMethods(catalog).flatMap(sections);
  const plant =
    calculation.id === "size" ? sections(find(catalog, "plant")).filter((title) => !line.includes(title)) : [];
  const chief = fields.filter(({ name }) =>
    ["mass_flow_kg_h", "diameter_mm", ...calculation.alternatives].includes(name),
  );
  const gist = () => [shownName(catalog, values), listed(chief, values)].filter(Boolean).join("; ");
  // A case that starts at this step has no other place for its duty.
  const folds = isBlank(values.route) ? [] : [{ title: mainSteps().duty, sections: line, gist }];
  const gauge = calculation.id === "operating_point" ? gaugeFields(catalog) : [];
  return {
    fields: fields.flatMap((field) => (field.name === "blower_curve" ? [field, ...gauge] : [field])),
    folds: [...folds, { title: mainSteps().plant, sections: plant }],
  };
}

/**
 * The line that the other steps use, which need not be the sizing's best.
 * @param {Catalog} catalog
 * @param {Values} values
 * @param {Values} [result] Of the sizing.
 */
function lineInUse(catalog, values, { best, candidates = [] } = {}) {
  const { inputs, alternatives } = calculationAt(catalog, "duty", values);
  /** @param {Values} line */
  const bores = (line) => [
    ...new Set(
      [line.diameter_mm, ...(line.route ?? []).map((/** @type {Values} */ row) => row.diameter_mm)].filter(Boolean),
    ),
  ];
  /** @param {Values | undefined} row */
  const hasBores = (row) => row?.case && String(bores(row.case)) === String(bores(values));
  if (bores(values).length === 0) return undefined;
  const nominal = [best, ...candidates].find(hasBores)?.nominal_size;
  const [bore, gas] = [["diameter_mm"], alternatives].map((names) => inputs.filter(({ name }) => names.includes(name)));
  const text = [
    nominal,
    listed(bore, { diameter_mm: bores(values).length > 1 ? bores(values) : bores(values)[0] }),
    listed(gas, values),
  ]
    .filter(Boolean)
    .join("; ");
  const isOther =
    best?.case && !hasBores(best) && String(values.diameter_mm).replace(" ", "").toUpperCase() !== best.nominal_size;
  const other = isOther && t(" The best line below is another, and is used only if you take it.");
  return h(
    "p",
    { class: `notice in-use ${other ? "warning" : ""}` },
    h("b", {}, `${t("This variant uses")}: ${text}.`),
    other,
  );
}

/**
 * @param {Catalog} catalog
 * @param {Variant} shown
 * @param {string} step
 */
export function casePage(catalog, shown, step) {
  const { values } = shown;
  const calculation = () => calculationAt(catalog, step, values);
  const isDuty = calculation().family === "line";
  const needsSizing = shown.sizing && takes(calculation(), "diameter_mm");
  if (WHOLE_PLANT.includes(step) && shown.reported !== step) noteVariant(Object.assign(shown, { reported: step }));

  /** @param {string} [entry] */
  function save(entry) {
    if (!isBlank(values.diameter_mm) || values.route?.some((/** @type {Values} */ row) => row.diameter_mm))
      delete shown.sizing;
    if ([GAUGE, THROUGHPUT].includes(entry ?? "") && hasReading(values)) forgetFit(values);
    saveVariant(shown, entry);
    // With a bore from a pasted route, the form needs its gas.
    if (needsSizing && isDuty && !shown.sizing) redraw();
  }

  /** @param {Values} line @param {View} view */
  function take(line, view) {
    takeLine(catalog, values, line, view);
    delete shown.sizing;
    saveVariant(shown);
  }

  /** @param {Values} line @param {View} view @param {string} to */
  function takeTo(line, view, to) {
    take(line, view);
    go(variantHash(shown, to));
    sayUndoable(step === "size" ? t("The case now has this bore and gas flow.") : t("The case now has this value."));
  }

  /** @param {string} to */
  const next = (to) =>
    button(`${t("Next")}: ${mainSteps()[to]}`, () => go(variantHash(shown, to)), { class: "primary" });

  const ofFit = h("div");
  const fit = action(t("Fit to this reading"), ofFit, async () => {
    const findings = await fitToReading(catalog, values);
    saveVariant(shown);
    redraw();
    if (findings.length > 0) say(findings.map(({ message, remedy }) => `${message} ${remedy}`).join(" "));
  });
  const stays = h(
    "p",
    { class: "help" },
    t("The fit stays as it is when you change the plant. Fit again after you have corrected a mistake in it."),
  );

  /** @param {HTMLElement} notice @param {() => Promise<View>} view */
  function actions(notice, view) {
    /** @param {string} label @param {string} to @param {boolean} isPrimary */
    const taking = (label, to, isPrimary) =>
      action(label, notice, () => view().then((answer) => takeTo(foundLine(answer), answer, to)), {
        class: isPrimary && "primary",
      });
    const link = linkButton(notice, () => ({
      variants: [{ name: shown.name, values, sizing: shown.sizing, reported: shown.reported }],
      tools: {},
      step,
    }));
    if (needsSizing && isDuty)
      return [
        next("size"),
        button(t("I know the bore"), () => (delete shown.sizing, saveVariant(shown), redraw())),
        link,
      ];
    const toReport = button(
      `${t("Next")}: ${mainSteps().report}`,
      () => (noteVariant({ ...shown, reported: step }), go(variantHash(shown, "report"))),
      { class: "primary" },
    );
    const sizeIt = button(t("Size it for me"), () => go(variantHash(shown, "size")), {
      class: shown.sizing && "primary",
    });
    /** @type {Record<string, HTMLElement[]>} */
    const onward = {
      size: [taking(t("Take the best to the plant"), "plant", true)],
      operating_point: [toReport, taking(t("Take this gas flow"), "duty", false)],
      capacity: [toReport, taking(t("Take this throughput"), "duty", false)],
    };
    const first = needsSizing ? [sizeIt] : isDuty ? [next("plant"), sizeIt] : (onward[step] ?? [toReport]);
    return [fit, ...first, ...sheetButtons(notice, () => [reported(catalog, shown, step)]), link, stays, ofFit];
  }

  /** A line that has no bore yet goes on with the best one. @param {() => Promise<View>} view */
  const steps = (view) =>
    stepLinks(catalog, shown, isDuty ? "duty" : step, async (to) => {
      if (step !== "size" || !shown.sizing || ["duty", "size"].includes(to)) return;
      const answer = await view();
      take(foundLine(answer), answer);
    });

  // Sizing one bore is the cheapest way to have the duty read. Its figures are not shown.
  const input = () => ({
    ...inputFor(catalog, calculation(), values),
    method: values.method,
    max_pressure_bar: 1,
    bores_mm: [100],
  });
  const text = t("The sizing will choose bore and gas flow.");
  const waiting = needsSizing && isDuty ? { text, id: "size", input } : undefined;
  /** @param {Values} line @param {View} view */
  const opener = (line, view) => button(t("Take"), () => takeTo(line, view, "plant"));
  const inUse = h("div");
  /** @param {View} [view] */
  function answered(view) {
    if (step === "size") fill(inUse, lineInUse(catalog, values, view?.result));
    const isFitted = !isBlank(values.calibrated_runs);
    fit.hidden = step !== "operating_point" || !hasReading(values);
    fit.className = isFitted ? "" : "primary";
    stays.hidden = fit.hidden || !isFitted;
  }
  answered();
  return [
    variantBar(shown, step),
    h("h1", {}, isDuty ? mainSteps().duty : calculation().title),
    h(
      "p",
      { class: "lead" },
      waiting ? t("What is conveyed, how much of it, and along which route.") : calculation().summary,
    ),
    inUse,
    ...calculationView(catalog, {
      calculation,
      layout: layout(catalog, calculation(), shown),
      values,
      save,
      actions,
      opener,
      answered,
      check: () => step === "operating_point" && expectFitted(catalog, values),

      steps,
      waiting,
    }),
  ];
}
