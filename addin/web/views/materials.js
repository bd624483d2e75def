// My materials: the list, a form for each, and the list as a file for the office.

import { action, button, failure, fill, h, saveFile } from "../dom.js";
import { inMacPane } from "../download.js";
import { control, readValue } from "../form/control.js";
import { faultOf } from "../form/entry.js";
import { listed } from "../form/solid.js";
import { redraw } from "../navigation.js";
import { breakable, t } from "../text.js";
import { unitOf } from "../units.js";
import { put } from "../values.js";
import { find } from "../work/fields.js";
import { change, sayUndoable } from "../work/history.js";
import { officeList } from "../work/office-list.js";
import { inLibrary, keepSolid, mySolid, mySolids, sameName, solidFields, solidKey } from "../work/solids.js";
import { useInVariant } from "./fitted.js";

/** @import { Catalog, Field } from "../api.js" */
/** @import { Solid } from "../work/solids.js" */

/**
 * @param {Catalog} catalog
 * @param {Solid} solid
 * @param {number} index
 */
function card(catalog, solid, index) {
  const { name, values } = solid;
  const { properties, constants } = solidFields(catalog);
  const [facts, base, method] = [h("p"), inLibrary(catalog, values.material), find(catalog, values.method)];
  const describe = () => fill(facts, listed([...properties, ...constants], values));
  describe();
  /** @param {Field} field */
  function row(field) {
    const [id, note] = [`solid-${index}-${field.name}`, h("p", { class: "refusal" })];
    function oninput() {
      put(values, field.name, readValue(field, input));
      change({ [solidKey(name)]: solid }, field.name);
      describe();
    }
    const input = control(field, values[field.name], {
      id,
      oninput,
      onchange: () => fill(note, faultOf(field, values[field.name])),
    });
    return h(
      "div",
      { class: `field ${field.kind}` },
      h("label", { for: id }, breakable(field.label)),
      input,
      h("span", { class: "unit" }, unitOf(field)),
      note,
    );
  }
  const remove = () => (
    change({ [solidKey(name)]: null }),
    redraw(),
    sayUndoable(t("“{name}” was removed.", { name }))
  );
  const origin = [
    base && t("Based on {name}", { name: base.name }),
    method && t("Constants for: {title}", { title: method.title }),
  ];
  return h(
    "article",
    { class: "card" },
    h("h2", {}, name, h("small", {}, origin.filter(Boolean).join(" · "))),
    facts,
    h(
      "details",
      { "data-name": name, open: !facts.textContent },
      h("summary", {}, t("Change the values")),
      [...properties, ...constants.filter((field) => field.name in values)].map(row),
    ),
    h(
      "div",
      { class: "buttons" },
      useInVariant(catalog, solid),
      button(t("Remove"), remove, { "aria-label": t("Remove {name}", { name }) }),
    ),
  );
}

/** @param {Catalog} catalog */
export function materialsPage(catalog) {
  const [solids, notice, name] = [
    mySolids(),
    h("div", { "aria-live": "polite" }),
    h("input", { id: "new-solid", maxlength: 100, autocomplete: "off" }),
  ];
  /** @param {Event} event */
  function add(event) {
    event.preventDefault();
    try {
      if (mySolid(name.value)) throw new Error(t("A solid of this name is already in the list."));
      keepSolid(catalog, name.value, {});
      redraw();
      document
        .getElementById(`solid-${mySolids().findIndex((solid) => sameName(solid.name, name.value))}-d50_mm`)
        ?.focus();
    } catch (error) {
      fill(notice, failure(error));
    }
  }
  async function exportList() {
    const list = officeList(catalog, mySolids());
    if (inMacPane())
      return h(
        "label",
        { class: "notice stack" },
        t("Excel for Mac cannot save it. Copy this text into a file materials.csv:"),
        h("textarea", { readonly: true }, list),
      );
    saveFile("materials.csv", new Blob([list], { type: "text/csv" }));
    return h(
      "p",
      { class: "notice" },
      t("Give materials.csv to whoever runs vtcalc for your office. Its solids then work by name everywhere."),
    );
  }
  return [
    h("h1", {}, t("My materials")),
    h(
      "p",
      { class: "lead" },
      t("Kept in this browser, for all projects. A line takes a copy: changing a solid here changes no line."),
    ),
    h(
      "form",
      { class: "buttons", onsubmit: add },
      h("label", { for: name.id }, t("Name of a new solid")),
      name,
      h("button", {}, t("Add")),
    ),
    h(
      "div",
      { class: "buttons" },
      h("a", { href: "#/calibrate" }, t("Fit a solid to my tests")),
      solids.length > 0 && action(t("Export for the office"), notice, exportList),
    ),
    notice,
    h(
      "div",
      { class: "cards wide" },
      solids.map((solid, index) => card(catalog, solid, index)),
    ),
  ];
}
