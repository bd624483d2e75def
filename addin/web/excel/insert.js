// Inserts the form's case at the active cell, and asks before it overwrites anything.

import { action, button, fill, h } from "../dom.js";
import { t } from "../text.js";
import { block } from "./block.js";
import { activePlace, newSheet, write } from "./sheet.js";

/** @import { Calculation, View } from "../api.js" */

/**
 * @param {() => Calculation} calculation
 * @param {() => Promise<View>} calculate
 * @param {HTMLElement} notice
 */
export function insertButton(calculation, calculate, notice) {
  /**
   * @param {View} view
   * @param {import("./sheet.js").Place} place
   * @param {boolean} overwrite
   * @returns {Promise<HTMLElement>}
   */
  async function insert(view, place, overwrite) {
    const { address, written } = await write(place, block(calculation(), view, place), overwrite);
    if (written) return h("p", { class: "notice" }, t("Inserted at {address}.", { address }));
    return h(
      "div",
      { class: "notice warning" },
      h("p", {}, t("{address} is not empty. Nothing was written.", { address })),
      h(
        "div",
        { class: "buttons" },
        action(t("Use a new sheet"), notice, async () => insert(view, await newSheet(), false), { class: "primary" }),
        action(t("Overwrite"), notice, () => insert(view, place, true)),
        button(t("Cancel"), () => fill(notice)),
      ),
    );
  }
  return action(t("Insert into the sheet"), notice, async () => insert(await calculate(), await activePlace(), false), {
    class: "primary",
  });
}
