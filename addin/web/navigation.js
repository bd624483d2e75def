// Moves between the views, and speaks in the line at the foot of the page.

import { button, fill, h } from "./dom.js";
import { t } from "./text.js";

/** @import { Child } from "./dom.js" */

export const [message, hint] = [h("div", { "aria-live": "polite" }), h("p", { class: "hint" })];

/** Draws the same view again from what is stored. The focus and the scroll position stay. */
export const redraw = () => void dispatchEvent(new Event("redraw"));

/**
 * Shows a view at once, so that a message given afterwards stays.
 * @param {string} hash
 * @param {"pushState" | "replaceState"} how
 */
export function go(hash, how = "pushState") {
  if (hash === location.hash) return redraw();
  // office.js removes these two from `history` itself.
  History.prototype[how].call(history, null, "", hash);
  dispatchEvent(new HashChangeEvent("hashchange"));
}

/** Says what has just happened, until the next view or entry. @param {...Child} children */
export function say(...children) {
  const close = button("×", () => fill(message), { class: "plain", "aria-label": t("Close the message") });
  fill(message, children.length > 0 && h("div", { class: "notice said" }, h("div", {}, children), close));
}
