// Whether the server answers, and the key that it may want.

import { ask } from "./api.js";
import { fill, h } from "./dom.js";
import { load, save } from "./store.js";
import { t } from "./text.js";

const CHECK_EVERY_MS = 10_000;
let timer = 0;

/** A line that keeps saying whether the server is reachable. */
export function serverStatus() {
  const status = h("span", { class: "server", role: "status" });
  async function check() {
    const health = await ask("/health", { timeout: CHECK_EVERY_MS }).catch(() => undefined);
    const text = health ? t("Server connected") : t("Server not reachable");
    if (status.textContent !== text) fill(status, text).className = `server ${health ? "up" : "down"}`;
  }
  clearInterval(timer);
  timer = setInterval(check, CHECK_EVERY_MS);
  check();
  return status;
}

/** @param {() => void} saved */
export function keyForm(saved) {
  // A header takes only these characters.
  const input = h("input", {
    id: "key",
    type: "password",
    autocomplete: "off",
    pattern: "\\s*[!-~]*\\s*",
    value: String(load("key") ?? ""),
  });
  /** @param {Event} event */
  function onsubmit(event) {
    event.preventDefault();
    save("key", input.value.trim());
    saved();
  }
  return h(
    "form",
    { class: "card", onsubmit },
    h(
      "div",
      { class: "buttons" },
      h("label", { for: "key" }, t("API key")),
      input,
      h("button", { class: "primary" }, t("Save")),
    ),
    h("p", { class: "help" }, t("Whoever runs the server has it. It is kept in this browser, not in a workbook.")),
  );
}
