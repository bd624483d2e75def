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
export const button = (label, onclick, attributes = {}) =>
  h("button", { type: "button", onclick, ...attributes }, label);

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
 * @param {boolean} isTabStop Not needed where the cells are.
 */
export const table = (label, headings, rows, isTabStop = true) =>
  h(
    "div",
    { class: "scroll", tabindex: isTabStop && 0, role: "region", "aria-label": label },
    h(
      "table",
      {},
      h("thead", {}, h("tr", {}, headings)),
      h(
        "tbody",
        {},
        rows.map((cells) => h("tr", {}, cells)),
      ),
    ),
  );

/**
 * Hands a file to the browser.
 * @param {string} name
 * @param {Blob} content
 */
export function saveFile(name, content) {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Looks like a button, and asks for a file.
 * @param {string} label
 * @param {string} accept
 * @param {(file: File) => Promise<unknown>} chosen
 */
export function filePicker(label, accept, chosen) {
  const input = h("input", { type: "file", accept, class: "unseen" });
  input.addEventListener("change", async () => {
    if (input.files?.[0]) await chosen(input.files[0]);
    input.value = "";
  });
  return h("label", { class: "button" }, input, label);
}
