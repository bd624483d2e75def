// The material's field. Properties and constants belong to one solid, and leave the case with it.

import { button, failure, fill, h } from "../dom.js";
import { redraw, say } from "../navigation.js";
import { t } from "../text.js";
import { unitOf } from "../units.js";
import { displayResult, isBlank } from "../values.js";
import { find, takes } from "../work/fields.js";
import { sayUndoable } from "../work/history.js";
import {
  applySolid,
  CHIEF_PROPERTIES,
  given,
  inLibrary,
  inOffice,
  isEdited,
  keepSolid,
  mySolid,
  mySolids,
  sameName,
  shownName,
  solidFields,
  solidName,
  unlikeSaved,
} from "../work/solids.js";
import { entryText } from "./entry.js";

/** @import { Catalog, Field, Values } from "../api.js" */
/** @import { Solid } from "../work/solids.js" */

/** Text carries its own unit. @param {Field} field @param {unknown} value */
const withUnit = (field, value) =>
  typeof value === "number" ? `${displayResult(field, value)}\u00a0${unitOf(field)}`.trim() : entryText(field, value);

/** @param {Field[]} fields @param {Values} values */
export const listed = (fields, values) =>
  fields
    .filter(({ name }) => !isBlank(values[name]))
    .map((field) => `${field.label} ${withUnit(field, values[field.name])}`)
    .join("; ");

/** @param {Field[]} fields @param {Values} values */
function besideSaved(fields, values) {
  const saved = mySolid(solidName(values))?.values ?? {};
  /** @param {Field} field */
  function item(field) {
    const [there, here] = [saved, values].map((own) =>
      isBlank(own[field.name]) ? t("not given") : withUnit(field, own[field.name]),
    );
    return h("li", {}, t("{label}: saved {there}, here {here}", { label: field.label, there, here }));
  }
  return h("ul", {}, fields.map(item));
}

/** @param {Field[]} fields Those that differ. @param {Values} values @param {HTMLElement} remedy */
export function unlikeNotice(fields, values, remedy) {
  const name = solidName(values);
  const text = t("“{name}” has other values in My materials. Those given here are used.", { name });
  return fields.length > 0 && h("div", { class: "notice warning unlike" }, text, besideSaved(fields, values), remedy);
}

/**
 * A multiplier fitted for one method means nothing to another. The solid's own constants come back with its method.
 * @param {Catalog} catalog
 * @param {Values} values Changed in place.
 * @param {string} method
 * @returns {string} What was removed.
 */
export function changeMethod(catalog, values, method) {
  const [from, to, own] = [find(catalog, values.method), find(catalog, method), mySolid(solidName(values))];
  const { constants } = solidFields(catalog);
  const shared = constants.filter(({ name }) => from && to && takes(from, name) && takes(to, name));
  const removed = listed(shared, values);
  for (const { name } of shared) delete values[name];
  // Without these, the server fills in the office's values again, with the constants for this method.
  const office = !own && inOffice(catalog, values.material);
  for (const name of CHIEF_PROPERTIES) if (office && office[name] === values[name]) delete values[name];
  Object.assign(
    values,
    { method },
    own?.values.method === method && { ...given(constants, own.values), ...given(constants, values) },
  );
  return removed;
}

/**
 * @param {Catalog} catalog
 * @param {Values} values Changed in place.
 * @param {HTMLInputElement} input
 * @param {{fields: Field[], fixedMethod?: string, changed: (entry?: string) => void}} form `fixedMethod` is the calculation, where the form cannot choose one.
 */
export function solidField(catalog, values, input, { fields, fixedMethod, changed }) {
  const { properties, constants } = solidFields(catalog);
  const further = fields.filter(
    ({ name, section }) =>
      section === properties[0].section && name !== "material" && !properties.some((field) => field.name === name),
  );
  const bound = [...properties, ...further, ...constants];
  const [facts, notice, unlike] = [h("p", { class: "help" }), h("div", { "aria-live": "polite" }), h("div")];
  /** @param {string} name */
  const has = (name) => fields.some((field) => field.name === name);
  const withMethod = () => ({ ...values, method: fixedMethod ?? values.method });
  /** @param {Solid} own */
  const fits = (own) => !fixedMethod || !own.values.method || own.values.method === fixedMethod;
  /** The server's last reading of the case, and of which name. @type {{name: string, input: Values} | undefined} */
  let read;
  const accepted = () => (read?.name === solidName(values) ? read.input : undefined);
  let described = "";
  /** @returns {Values} */
  const snapshot = () => ({
    ...given(bound, values),
    material: values.material,
    solid: values.solid,
    method: values.method,
    scheme: values.scheme,
  });
  /** As it was before the name was typed over, so that a slip of the finger loses nothing. */
  let before = snapshot();

  function keep() {
    try {
      const isNew = !mySolid(solidName(values));
      const { name } = keepSolid(catalog, solidName(values), withMethod());
      fill(notice, h("p", { class: "notice" }, t("“{name}” is kept in My materials.", { name })));
      if (!isNew) sayUndoable(t("The earlier “{name}” was replaced.", { name }));
      describe();
    } catch (error) {
      fill(notice, failure(error));
    }
  }

  function askToOverwrite() {
    const question = t("Overwrite the saved solid? It loses these values:");
    const cancel = button(t("Cancel"), () => (fill(notice), input.focus()));
    const answers = h("div", { class: "buttons" }, cancel, button(t("Overwrite"), keep));
    fill(
      notice,
      h(
        "div",
        { class: "notice failed" },
        question,
        besideSaved(unlikeSaved(catalog, withMethod(), accepted()), withMethod()),
        answers,
      ),
    );
    cancel.focus();
  }

  /** @param {Solid} own */
  const apply = (own) =>
    applySolid(
      catalog,
      values,
      fits(own) ? own : { name: own.name, values: { material: own.values.material, ...given(properties, own.values) } },
    );

  function takeSaved() {
    const own = mySolid(solidName(values));
    if (!own) return;
    apply(own);
    changed();
    redraw();
    sayUndoable(t("The case now has the saved values of “{name}”.", { name: own.name }));
  }

  function describe() {
    const [name, known, own] = [solidName(values), inLibrary(catalog, values.material), mySolid(solidName(values))];
    const [differing, synonym] = [
      unlikeSaved(catalog, withMethod(), accepted()),
      inLibrary(catalog, accepted()?.material),
    ];
    // A button that is drawn again between press and release loses its click.
    const state = JSON.stringify([snapshot(), own, synonym?.name, differing.length]);
    if (state === described) return;
    described = state;
    // A fit is about to find its constants, and other forms have none.
    const usesConstants = own && fits(own) && has("route") && !has("runs");
    const telling = differing.filter(
      (field) => usesConstants || (properties.some(({ name }) => name === field.name) && has(field.name)),
    );
    fill(unlike, unlikeNotice(telling, withMethod(), button(t("Take the saved values"), takeSaved)));
    const overwrite =
      (has("runs") ? telling : differing).length > 0 &&
      button(t("Overwrite the saved solid with these values…"), askToOverwrite, { class: "link" });
    const keeper = has("route") && (own ? overwrite : button(t("Keep in My materials"), keep, { class: "link" }));
    /** @param {Values} solid */
    const chief = (solid) =>
      listed(
        properties.filter((field) => CHIEF_PROPERTIES.includes(field.name)),
        { ...solid, ...values },
      );
    if (isBlank(name)) fill(facts, t("Type to search the library, or name a solid of your own."));
    else if (values.solid) fill(facts, t("Your solid, based on {name}. ", { name: known?.name }), keeper);
    else if (known) fill(facts, chief(known));
    else if (own) fill(facts, keeper || (telling.length === 0 && t("From My materials.")));
    else if (inOffice(catalog, name)) fill(facts, t("From your office's list."));
    else if (synonym) fill(facts, t("The library's “{name}”: ", { name: synonym.name }), chief(synonym));
    else fill(facts, t("For a solid of your own, give its size and bulk density below. "), keeper);
  }

  /** @param {string} text @param {string} label @param {Values} next The values in place of the solid's present ones. */
  function offer(text, label, next) {
    function take() {
      for (const { name } of bound) if (!(name in next)) delete values[name];
      Object.assign(values, next);
      fill(notice);
      changed("kept");
      if ("method" in next) redraw();
    }
    return h("p", { class: "notice warning" }, `${text}. `, button(label, take));
  }

  function typed() {
    const [name, earlier, had] = [input.value, solidName(before), given(bound, before)];
    const [own, known, office] = [mySolid(name), inLibrary(catalog, name), inOffice(catalog, name)];
    const isNew = !own && !known && !office;
    const wasOwn =
      !isBlank(earlier) &&
      !inLibrary(catalog, earlier) &&
      (mySolid(earlier) || !inOffice(catalog, earlier)) &&
      (before.solid || CHIEF_PROPERTIES.some((chief) => chief in had));
    const isRenamed = wasOwn && isEdited(name, earlier);
    // The last two: naming a solid whose values were entered first, and spelling the same one in the other language.
    const isSame =
      sameName(name, earlier) ||
      (isBlank(earlier) && isNew) ||
      (!!known && !before.solid && known === inLibrary(catalog, earlier));
    applySolid(catalog, values, { name, values: { material: name } });
    for (const field of further) delete values[field.name];
    Object.assign(values, { method: before.method, scheme: before.scheme });
    fill(notice);
    if (own) {
      // A saved solid's name always brings its saved values.
      apply(own);
      if (isSame || isRenamed) Object.assign(values, given(further, before));
      const replaced =
        (isSame || isRenamed) && !isBlank(had) && bound.some((field) => values[field.name] !== before[field.name]);
      const taken = `${t("The saved values were taken, in place of")}: ${listed(bound, had)}`;
      const method = find(catalog, own.values.method)?.title;
      const other = t("Its constants hold for “{method}”, and are not used here.", { method });
      const back =
        replaced && offer(taken, t("Keep the earlier ones"), { ...had, method: before.method, scheme: before.scheme });
      fill(
        notice,
        !fits(own) && find(catalog, fixedMethod)?.family === "line" && h("p", { class: "notice warning" }, other),
        back,
      );
    } else if (isSame) Object.assign(values, before, !before.solid && { material: name });
    else if (isNew && isRenamed) {
      Object.assign(values, before, { [before.solid ? "solid" : "material"]: name });
      if (!isBlank(had))
        fill(notice, offer(`${t("Kept from “{earlier}”", { earlier })}: ${listed(bound, had)}`, t("Remove them"), {}));
    } else {
      if (!fixedMethod) values.method = office?.fitted_for ?? values.method;
      const back = () => (Object.assign(values, had), fill(notice), changed("kept"));
      const text = `${t("Removed with the earlier solid")}: ${listed(bound, had)}. `;
      if (!isBlank(had)) fill(notice, h("p", { class: "notice warning" }, text, button(t("Keep them"), back)));
    }
    changed("material");
  }

  /** A solid's constants bring their method, and with it another form. */
  function settled() {
    const isOther = values.method !== before.method || values.scheme !== before.scheme;
    before = snapshot();
    if (!isOther) return;
    const method = find(catalog, values.method)?.title;
    // The click that ends the entry must first reach its target.
    setTimeout(() => {
      if (input.isConnected && !fixedMethod) redraw();
      say(t("The case is now calculated as the solid's constants were fitted: {method}.", { method }));
    }, 250);
  }

  input.value = shownName(catalog, values);
  input.setAttribute("list", "library");
  input.addEventListener("focus", () => (before = snapshot()));
  input.addEventListener("input", typed);
  input.addEventListener("change", settled);
  describe();
  const options = [
    ...mySolids().map(({ name }) => h("option", { value: name }, t("My materials"))),
    ...catalog.materials
      .filter((known) => known.from_office || inLibrary(catalog, known.name))
      .map((known) =>
        h(
          "option",
          { value: known.name },
          known.from_office ? t("Office list") : known.name === known.name_en ? known.name_de : known.name_en,
        ),
      ),
  ];
  /** @param {Values} [input] The case as the server has just read it. */
  function refresh(input) {
    if (input) read = { name: solidName(values), input };
    describe();
  }
  return { element: h("div", {}, unlike, facts, notice, h("datalist", { id: "library" }, options)), unlike, refresh };
}
