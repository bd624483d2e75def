// What stands around every view: the menu, undo, the switches, and the line at the foot.

import { button, fill, h } from "../dom.js";
import { errorsLink } from "../excel/errors.js";
import { inExcel } from "../excel/sheet.js";
import { hint, message } from "../navigation.js";
import { serverStatus } from "../server.js";
import { hasUnsaved } from "../store.js";
import { nextLanguage, switchLanguage, t, tIn } from "../text.js";
import { inUsUnits, switchUnits } from "../units.js";
import { can, travel } from "../work/history.js";
import { workbookTrouble } from "../work/in-workbook.js";
import { saveProjectButton } from "./share.js";

const [header, footer] = ["header", "footer"].map((tag) => /** @type {HTMLElement} */ (document.querySelector(tag)));
const [history, alarm] = [h("span", { class: "history" }), h("div", { role: "alert" })];

function drawHistory() {
  /** @param {"undo" | "redo"} way @param {string} sign @param {string} label */
  const step = (way, sign, label) =>
    button(sign, () => travel(way), { id: way, "aria-label": label, title: label, "aria-disabled": String(!can(way)) });
  const focused = history.contains(document.activeElement) && document.activeElement?.id;
  fill(history, step("undo", "↶", t("Undo the last change")), step("redo", "↷", t("Redo")));
  if (focused) document.getElementById(focused)?.focus();
}

function drawAlarm() {
  const reasons = {
    browser: t("The browser's storage is full or blocked. Your latest input lasts only until this page closes."),
    later: t(
      "A later version of vtcalc wrote this workbook's projects. They stay untouched, and new input is not kept in it.",
    ),
    refused: t("Excel did not keep your latest input in the workbook."),
  };
  const reason = workbookTrouble() ?? (hasUnsaved() && "browser");
  fill(alarm, reason && h("div", { class: "notice failed" }, reasons[reason], " ", saveProjectButton()));
}

/** @param {() => Promise<void>} restart Draws all again, with the catalog in the language chosen. */
export function drawFrame(restart) {
  /** @param {string} id @param {() => void} change */
  const switching = (id, change) => () => (
    change(),
    restart().then(() => document.getElementById(id)?.focus({ preventScroll: true }))
  );
  /** @param {string} href @param {string} label */
  const link = (href, label) => h("a", { href }, label);
  drawHistory();
  drawAlarm();
  fill(
    header,
    button(t("To the result"), () => (document.getElementById("results") ?? document.querySelector("main"))?.focus(), {
      class: "skip",
    }),
    h("a", { class: "brand", href: "#/" }, h("img", { src: "/addin/icons/64.png", alt: "" }), "vtcalc"),
    h(
      "nav",
      { "aria-label": t("Menu") },
      link("#/", "Start"),
      link("#/project", t("Project")),
      link("#/materials", tIn("menu", "My materials")),
      link("#/workbook", tIn("menu", "Workbooks")),
      inExcel() && errorsLink(),
    ),
    history,
    button(inUsUnits() ? t("SI units") : t("US units"), switching("units", switchUnits), { id: "units" }),
    button(nextLanguage().name, switching("language", switchLanguage), { id: "language", lang: nextLanguage().code }),
  );
  fill(footer, alarm, message, h("div", { class: "foot" }, hint, serverStatus()));
}

addEventListener("history", drawHistory);
addEventListener("unsaved", drawAlarm);
addEventListener("beforeunload", (event) => hasUnsaved() && event.preventDefault());
// A field keeps the browser's own undo of its text.
addEventListener("keydown", (event) => {
  if (
    !(event.ctrlKey || event.metaKey) ||
    event.target instanceof HTMLInputElement ||
    !["z", "y"].includes(event.key.toLowerCase())
  )
    return;
  event.preventDefault();
  travel(event.key === "z" && !event.shiftKey ? "undo" : "redo");
});
// Whatever has the focus stays clear of the foot, with the field after it.
new ResizeObserver(() => document.documentElement.style.setProperty("--foot", `${footer.offsetHeight}px`)).observe(
  footer,
);
