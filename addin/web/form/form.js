// A calculation's inputs as a form. Units may be typed too, so "20 t/h" and "DN100" work as in a cell.

import { fill, h } from "../dom.js";
import { redraw } from "../navigation.js";
import { breakable, t } from "../text.js";
import { unitOf } from "../units.js";
import { displayResult, isBlank, put } from "../values.js";
import { forgetFit, THROUGHPUT } from "../work/gauge.js";
import { sayUndoable } from "../work/history.js";
import { CHIEF_PROPERTIES, inLibrary, solidFields, solidName } from "../work/solids.js";
import { control, helpText, readValue, showValue } from "./control.js";
import { faultOf } from "./entry.js";
import { routeSketch } from "./route-sketch.js";
import { changeMethod, solidField } from "./solid.js";
import { tableEditor } from "./table-editor.js";

/** @import { Calculation, Catalog, Field, Refusal, Values, View } from "../api.js" */
/** @import { Control } from "./control.js" */
/**
 * @typedef {object} Layout
 * @property {Field[]} fields
 * @property {{title: string, sections: string[], gist?: () => string}[]} [folds] Sections that belong to another step, and are folded together.
 */

/**
 * @param {Catalog} catalog
 * @param {Calculation} calculation
 * @param {Layout} layout
 * @param {Values} values Changed in place.
 * @param {(entry?: string) => void} onChange
 */
export function form(catalog, calculation, { fields, folds = [] }, values, onChange) {
  /** @type {Map<string, {field: Field, input: Control, note: HTMLElement}>} */
  const controls = new Map();
  /** @type {Map<string, ReturnType<typeof tableEditor>>} */
  const editors = new Map();
  const [sketch, gists] = [h("div"), folds.map(({ gist }) => h("small", {}, gist?.()))];
  /** @type {ReturnType<typeof solidField>[]} */
  const solids = [];
  const alternatives = fields.filter(({ name }) => calculation.alternatives.includes(name));

  /** @param {Element | null | undefined} inner */
  function reveal(inner) {
    for (let fold = inner?.closest("details"); fold; fold = fold.parentElement?.closest("details")) fold.open = true;
  }

  /** One entry can change others, and each control shows what will be sent. @param {string} [entry] */
  function changed(entry) {
    for (const [name, { field, input }] of controls) {
      if (name === entry || field.kind === "material") continue;
      const before = input.value;
      if (isBlank(values[name]) || entry === "material" || entry === "kept") showValue(field, input, values[name]);
      if (input.value !== before && !isBlank(values[name])) reveal(input);
    }
    const isOwn = !isBlank(solidName(values)) && !inLibrary(catalog, values.material);
    // A name on its way to one of the library's opens nothing.
    if (
      entry === "material" &&
      isOwn &&
      !catalog.materials.some(({ name }) => name.toLowerCase().includes(solidName(values).toLowerCase()))
    )
      reveal(controls.get("d50_mm")?.input);
    folds.forEach(({ gist }, index) => fill(gists[index], gist?.()));
    for (const solid of solids) solid.refresh();
    onChange(entry);
  }

  /** @param {Field} field @param {Control} input */
  function entered(field, input) {
    if (alternatives.includes(field)) for (const other of calculation.alternatives) delete values[other];
    const removed = field.name === "method" && changeMethod(catalog, values, input.value);
    put(values, field.name, readValue(field, input));
    // A constant that is changed by hand is no longer the fitted one.
    if (solidFields(catalog).constants.some(({ name }) => name === field.name && !name.startsWith("calibrated_")))
      forgetFit(values);
    changed(input instanceof HTMLInputElement ? field.name : undefined);
    // These decide which other fields there are.
    if (field.name === "method" || field.name.endsWith("_field")) redraw();
    if (removed) sayUndoable(t("Removed with the earlier method: {removed}.", { removed }));
  }

  /** @param {Field} field */
  function row(field) {
    if (field.kind === "table") {
      const editor = tableEditor(calculation, field, values, changed);
      editors.set(field.name, editor);
      return h("div", {}, editor.element, field.name === "route" && sketch);
    }
    const id = field.name;
    const input = control(field, values[id], {
      id,
      name: id,
      "aria-describedby": `${id}-note ${id}-help`,
      "aria-required": String(field.required),
    });
    const note = h("p", { id: `${id}-note` });
    controls.set(id, { field, input, note });
    const isFree =
      calculation.family === "design" ||
      (calculation.family === "line" && fields.some(({ name }) => name === "method"));
    const solid =
      field.kind === "material" &&
      input instanceof HTMLInputElement &&
      solidField(catalog, values, input, { fields, fixedMethod: isFree ? undefined : calculation.id, changed });
    if (solid) solids.push(solid);
    else input.addEventListener("input", () => entered(field, input));
    return h(
      "div",
      { class: `field ${field.kind}` },
      field === alternatives[0] && h("p", { class: "help" }, t("Give one of the next three.")),
      h("label", { for: id }, breakable(field.label)),
      input,
      h("span", { class: "unit" }, unitOf(field)),
      note,
      solid && solid.element,
      h("span", { id: `${id}-help`, hidden: true }, helpText(field)),
    );
  }

  /** @param {string} title */
  function section(title) {
    const own = fields.filter((field) => field.section === title);
    const [basic, advanced] = [own.filter((field) => !field.advanced), own.filter((field) => field.advanced)];
    // The scheme is set in every new line, and stands in the result.
    const open = advanced.some(({ name }) => name !== "scheme" && !isBlank(values[name]));
    /** @param {string} summary */
    const folded = (summary) =>
      h("details", { open, "data-name": title }, h("summary", {}, summary), advanced.map(row));
    if (basic.length === 0) return h("div", { class: "card" }, folded(title));
    const more = basic.some((field) => field.kind === "material") ? t("Own properties") : t("More");
    return h(
      "fieldset",
      { class: "card" },
      h("legend", {}, title || t("Input")),
      basic.map(row),
      advanced.length > 0 && folded(more),
    );
  }

  const sections = [...new Set(fields.map((field) => field.section))];
  const element = h(
    "form",
    { "aria-label": t("Input"), onsubmit: (event) => event.preventDefault() },
    sections.filter((title) => !folds.some((fold) => fold.sections.includes(title))).map(section),
    folds.flatMap((fold, index) => {
      const inner = sections.filter((title) => fold.sections.includes(title));
      return inner.length > 0
        ? [
            h(
              "details",
              { class: "card group", "data-name": fold.title },
              h("summary", {}, fold.title, gists[index]),
              inner.map(section),
            ),
          ]
        : [];
    }),
  );

  // A warning must not be folded away with its field.
  element.prepend(...solids.map(({ unlike }) => unlike).filter((unlike) => unlike.closest("details")));

  /** Every entry that is still needed, not only the first that the server names. */
  function missing() {
    /** In the form, in a table's column, or as what a sweep varies. @param {string} name */
    const isGiven = (name) =>
      !isBlank(values[name]) ||
      [values.x_field, values.y_field].includes(name) ||
      [...(values.route ?? []), ...(values.runs ?? []).map((/** @type {Values} */ run) => run.case)].some(
        (row) => !isBlank(row?.[name]),
      );
    // A line needs one of each of these.
    const either = editors.has("route")
      ? [calculation.alternatives, ["diameter_mm"], ["material", "d50_mm", "bulk_density_kg_m3"], ["route"]]
      : [];
    /** The fit takes the reading's throughput. @param {string} name */
    const isRead = (name) => name === "mass_flow_kg_h" && controls.has(THROUGHPUT) && !isBlank(values[THROUGHPUT]);
    return fields.filter(
      ({ name, required }) =>
        (required && isBlank(values[name]) && !isRead(name)) ||
        either.some((names) => names[0] === name && !names.some(isGiven)),
    );
  }

  /** @param {string} name */
  function focus(name) {
    const input = editors.get(name)?.first() ?? controls.get(name)?.input;
    reveal(input);
    input?.focus();
  }

  /**
   * Puts each fault beside its entry, and shows how typed units were understood.
   * @param {Refusal} [refusal]
   * @param {Values} [accepted]
   * @returns {Element | undefined} The entry that the server refused.
   */
  function mark(refusal, accepted) {
    const [, refused = "", index, column] = /^(\w+)(?:\[(\d+)\]\.?(.*))?/.exec(refusal?.field ?? "") ?? [];
    const isAsked = refusal?.code === "missing_field" && missing().some(({ name }) => name === refused);
    for (const [name, { field, input, note }] of controls) {
      const fault = name === refused && !isAsked ? refusal?.message : refusal && faultOf(field, values[name]);
      const isConverted = field.kind === "number" && typeof values[name] === "string" && accepted?.[name] !== undefined;
      fill(note, fault ?? (isConverted && `= ${displayResult(field, accepted[name])} ${unitOf(field)}`)).className =
        fault ? "refusal" : "help echo";
      input.ariaInvalid = fault ? "true" : null;
      if (fault || (refusal && name === refused)) reveal(input);
    }
    const cells = [...editors].map(([name, editor]) =>
      editor.mark(
        !!refusal,
        name === refused && !isAsked
          ? { row: Number(index ?? 0), column, message: String(refusal?.message) }
          : undefined,
      ),
    );
    reveal(editors.get(refused)?.element);
    for (const solid of solids) solid.refresh(accepted);
    const rows = accepted?.route;
    if (accepted)
      fill(
        sketch,
        rows &&
          routeSketch(
            accepted.route_order === "from_end" ? [...rows].reverse() : rows,
            fields.find(({ name }) => name === "route"),
          ),
      );
    sketch.className = refusal ? "outdated" : "";
    return controls.get(refused)?.input ?? cells.find(Boolean);
  }

  /** The case keeps what the office's list gave it, and so opens without that list. @param {View} view */
  function keepOfficeValues({ input, result }) {
    if (!result.notes?.some((/** @type {Values} */ { code }) => code === "office_material")) return;
    const filledIn = Object.values(solidFields(catalog))
      .flat()
      .filter(({ name }) => name in input && isBlank(values[name]));
    // One that the user has just cleared is about to be typed.
    if (
      filledIn.length === 0 ||
      filledIn.some(
        ({ name }) => name === document.activeElement?.id && CHIEF_PROPERTIES.some((chief) => chief in values),
      )
    )
      return;
    for (const { name } of filledIn) values[name] = input[name];
    changed("material");
  }

  return { element, mark, missing, focus, keepOfficeValues };
}
