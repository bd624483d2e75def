// A calculation's inputs as a form. Entries go to the server as typed, so "20 t/h" and "24,0" work as in a cell.

import { fill, h } from "./dom.js";
import { routeSketch } from "./route-sketch.js";
import { tableEditor } from "./table-editor.js";
import { breakable, shown, t, typed } from "./text.js";
import { displayInput, isBlank } from "./values.js";

/** @import { Calculation, Catalog, Field, Refusal, Values } from "./api.js" */

/** @param {Field} field */
function help(field) {
  const { min, max } = field;
  const range = min !== undefined && max !== undefined && `${typed(min)} ${t("to", "bis")} ${typed(max)}.`;
  const list = field.kind === "numbers" && t("Separate the values with “;”.", "Trennen Sie die Werte mit „;“.");
  return [field.help, list, range].filter(Boolean).join(" ");
}

/**
 * @param {Values[]} materials
 * @param {string} name
 */
function libraryLine(materials, name) {
  const m = materials.find((material) => [material.name_en, material.name_de].some((known) => known.toLowerCase() === name.trim().toLowerCase()));
  if (!m) return t(`Type to search the ${materials.length} solids.`, `Tippen Sie, um die ${materials.length} Güter zu durchsuchen.`);
  const [d50, particle, bulk] = [m.d50_mm, m.particle_density_kg_m3, m.bulk_density_kg_m3].map(shown);
  return t(`d50 ${d50} mm, particle ${particle} kg/m³, bulk ${bulk} kg/m³`, `d50 ${d50} mm, Partikel ${particle} kg/m³, Schüttung ${bulk} kg/m³`);
}

/**
 * @param {Field} field
 * @param {unknown} value
 */
function control(field, value) {
  const attributes = { id: field.name, name: field.name, "aria-describedby": `${field.name}-help`, "aria-required": String(field.required) };
  const preset = displayInput(field, field.default);
  if (field.kind !== "choice" && field.kind !== "flag") {
    const list = field.kind === "material" ? "library" : undefined;
    return h("input", { ...attributes, class: field.kind, list, autocomplete: "off", spellcheck: "false", placeholder: preset, value: displayInput(field, value) });
  }
  const choices = field.choices ?? [false, true].map((flag) => ({ key: String(flag), label: displayInput(field, flag) }));
  const current = String(isBlank(value) ? (field.default ?? "") : value);
  const options = choices.map((choice) => h("option", { value: choice.key, selected: choice.key === current }, choice.label));
  const unset = field.required ? t("Choose…", "Wählen…") : t("not set", "nicht gesetzt");
  return h("select", attributes, !preset && h("option", { value: "" }, unset), options);
}

/**
 * @param {Catalog} catalog
 * @param {Calculation} calculation
 * @param {Values} values Changed in place.
 * @param {() => void} onChange
 */
export function form(catalog, calculation, values, onChange) {
  /** @type {Map<string, {field: Field, input: HTMLInputElement | HTMLSelectElement}>} */
  const controls = new Map();
  /** @type {Map<string, ReturnType<typeof tableEditor>>} */
  const editors = new Map();
  const [sketch, message] = [h("div"), h("p", { id: "refusal", class: "refusal" })];

  /** One entry can clear another, and each control shows what will be sent. */
  function changed() {
    for (const [name, { field, input }] of controls) {
      if (isBlank(values[name]) && input !== document.activeElement) input.value = input instanceof HTMLSelectElement ? String(field.default ?? "") : "";
    }
    onChange();
  }

  /** @param {Field} field */
  function row(field) {
    if (field.kind === "table") {
      const editor = tableEditor(calculation, field, values, changed);
      editors.set(field.name, editor);
      return h("div", {}, editor.element, field.name === "route" && sketch);
    }
    const input = control(field, values[field.name]);
    const facts = field.kind === "material" && h("p", { class: "help" }, libraryLine(catalog.materials, input.value));
    controls.set(field.name, { field, input });
    input.addEventListener("input", () => {
      if (calculation.alternatives.includes(field.name)) for (const other of calculation.alternatives) delete values[other];
      const isDefault = input instanceof HTMLSelectElement && input.value === String(field.default ?? "");
      values[field.name] = isDefault ? undefined : field.kind === "flag" ? input.value === "true" : input.value;
      if (facts) fill(facts, libraryLine(catalog.materials, input.value));
      changed();
    });
    const alternative = field.name === calculation.alternatives[0] && t("Give one of the next three.", "Geben Sie eine der nächsten drei Größen an.");
    return h(
      "div",
      { class: `field ${field.kind}` },
      alternative && h("p", { class: "help" }, alternative),
      h("label", { for: field.name }, breakable(field.label)),
      input,
      h("span", { class: "unit" }, field.unit),
      facts,
      h("p", { id: `${field.name}-help`, class: "help on-focus" }, help(field)),
    );
  }

  /** @param {string} title */
  function section(title) {
    const fields = calculation.inputs.filter((field) => field.section === title);
    const [basic, advanced] = [fields.filter((field) => !field.advanced), fields.filter((field) => field.advanced)];
    const open = advanced.some((field) => !isBlank(values[field.name]));
    /** @param {string} summary */
    const folded = (summary) => h("details", { open }, h("summary", {}, summary), advanced.map(row));
    if (basic.length === 0) return h("div", { class: "card" }, folded(title));
    const more = basic.some((field) => field.kind === "material") ? t("Own properties", "Eigene Stoffwerte") : t("More", "Mehr");
    return h("fieldset", { class: "card" }, h("legend", {}, title || t("Input", "Eingabe")), basic.map(row), advanced.length > 0 && folded(more));
  }

  const library = catalog.materials.map((material) => h("option", { value: material.name }, t(material.name_de, material.name_en)));
  const element = h(
    "form",
    { "aria-label": t("Input", "Eingabe"), onsubmit: (event) => event.preventDefault() },
    [...new Set(calculation.inputs.map((field) => field.section))].map(section),
    h("datalist", { id: "library" }, library),
  );

  /**
   * Marks the entry that the server refused, and puts the reason beside it.
   * @param {Refusal} [refusal]
   */
  function mark(refusal) {
    for (const input of element.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
    const [, name = "", index, column] = /^(\w+)(?:\[(\d+)\]\.?(.*))?/.exec(refusal?.field ?? "") ?? [];
    const editor = editors.get(name);
    const input = editor ? editor.find(Number(index ?? 0), column) : controls.get(name)?.input;
    const holder = editor?.element ?? input?.parentElement;
    if (!holder) return message.remove();
    input?.setAttribute("aria-invalid", "true");
    input?.setAttribute("aria-errormessage", message.id);
    holder.closest("details")?.setAttribute("open", "");
    holder.append(fill(message, refusal?.message));
  }

  /** @param {Values} [accepted] */
  function drawRoute(accepted) {
    const rows = accepted?.route;
    fill(sketch, rows && routeSketch(accepted.route_order === "from_end" ? [...rows].reverse() : rows));
  }

  return { element, mark, drawRoute };
}
