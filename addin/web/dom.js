// Builds elements. Text always becomes a text node, never markup.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | undefined | ((event: any) => unknown)>} Attributes */

/**
 * @template {Element} T
 * @param {T} element
 * @param {...(Child | Child[])} children
 * @returns {T}
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat().filter((child) => typeof child === "string" || child instanceof Node));
  return element;
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @returns {T}
 */
function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {...(Child | Child[])} children
 */
export const h = (tag, attributes = {}, ...children) => fill(set(document.createElement(tag), attributes), ...children);

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {...(Child | Child[])} children
 */
export const svg = (tag, attributes, ...children) =>
  fill(set(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes), ...children);

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {Attributes} attributes
 */
export const button = (label, onclick, attributes = {}) => h("button", { type: "button", onclick, ...attributes }, label);

/** @param {unknown} error */
export const failure = (error) =>
  h("p", { class: "notice failed", role: "alert" }, error instanceof Error ? error.message : String(error));

/**
 * A button for work that takes a moment. What the work returns, or why it failed, appears in `outlet`.
 * @param {string} label
 * @param {Element} outlet
 * @param {() => Promise<Child | void>} work
 * @param {Attributes} attributes
 */
export function action(label, outlet, work, attributes = {}) {
  const element = button(
    label,
    async () => {
      // A disabled button would lose the keyboard's focus.
      if (element.ariaBusy === "true") return;
      element.ariaBusy = "true";
      fill(outlet, (await work().catch(failure)) || undefined);
      element.ariaBusy = "false";
    },
    attributes,
  );
  return element;
}

/**
 * A table that scrolls sideways by itself, by keyboard too.
 * @param {string} label
 * @param {Node[]} headings
 * @param {Node[][]} rows
 */
export const table = (label, headings, rows) =>
  h(
    "div",
    { class: "scroll", tabindex: 0, role: "region", "aria-label": label },
    h("table", {}, h("thead", {}, h("tr", {}, headings)), h("tbody", {}, rows.map((cells) => h("tr", {}, cells)))),
  );
