// The first page: every calculation, by family.

import { fill, h } from "./dom.js";
import { t } from "./text.js";

/** @import { Calculation, Catalog } from "./api.js" */

/** @param {Calculation} calculation */
const card = (calculation) =>
  h(
    "li",
    {},
    h("a", { class: "card", href: `#/${calculation.id}` }, h("b", {}, calculation.title), h("span", {}, calculation.summary), h("code", {}, calculation.functions[0].name)),
  );

/** @param {Catalog} catalog */
export function overviewPage(catalog) {
  const list = h("div");
  /** @param {string} query */
  function draw(query) {
    const words = query.toLowerCase().split(/\s+/);
    const found = catalog.calculations.filter(({ title, summary, functions }) => words.every((word) => `${title} ${summary} ${functions[0].name}`.toLowerCase().includes(word)));
    const families = catalog.families.flatMap(({ id, title }) => {
      const members = found.filter((calculation) => calculation.family === id);
      return members.length > 0 ? [h("h2", {}, title), h("ul", { class: "cards" }, members.map(card))] : [];
    });
    fill(list, families, found.length === 0 && h("p", {}, t("No calculation matches.", "Keine Berechnung passt.")));
  }
  draw("");
  const label = t("Find a calculation", "Berechnung suchen");
  return [
    h("h1", {}, t("Pneumatic conveying", "Pneumatische Förderung")),
    h("p", { class: "lead" }, t("Each form opens with an example. Change it, and the result follows as you type.", "Jedes Formular öffnet mit einem Beispiel. Ändern Sie es, und das Ergebnis folgt beim Tippen.")),
    h("input", { type: "search", "aria-label": label, placeholder: label, oninput: (event) => draw(event.target.value) }),
    list,
    h("p", { class: "help" }, `vtcalc ${catalog.version} · `, h("a", { href: "/docs", target: "_blank" }, t("API explorer", "API-Explorer"))),
  ];
}
