// The project's head, which stands on every result sheet.

import { button, failure, filePicker, fill, h } from "../dom.js";
import { redraw } from "../navigation.js";
import { t, tIn } from "../text.js";
import { changeHead, head } from "../work/projects.js";

/** @import { Head } from "../work/projects.js" */

/** Sharp in print at a letterhead's size, and small enough for the browser's storage. */
const [LOGO_WIDTH, LOGO_HEIGHT] = [640, 240];

/** @param {File} file */
async function logoFrom(file) {
  const picture = await createImageBitmap(file).catch(() => {
    throw new Error(t("This is no PNG or JPEG picture."));
  });
  const scale = Math.min(1, LOGO_WIDTH / picture.width, LOGO_HEIGHT / picture.height);
  const canvas = h("canvas", { width: Math.ceil(picture.width * scale), height: Math.ceil(picture.height * scale) });
  canvas.getContext("2d")?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL(file.type === "image/jpeg" ? file.type : "image/png");
}

/** @param {() => void} [renamed] */
export function headForm(renamed) {
  const [own, notice] = [head(), h("div")];
  /** @param {Event} event */
  function oninput({ target }) {
    const { name, value } = /** @type {HTMLInputElement} */ (target);
    changeHead({ [name]: value });
    if (name === "name") renamed?.();
  }
  /** @param {keyof Head} name @param {string} label @param {HTMLElement} [control] */
  const row = (
    name,
    label,
    control = h("input", {
      type: name === "date" ? "date" : "text",
      maxlength: 100,
      value: own[name],
      id: `head-${name}`,
      name,
      oninput,
    }),
  ) => h("div", { class: "field text" }, h("label", { for: control.id }, label), control);
  const papers = [
    ["a4", "A4"],
    ["letter", "Letter"],
  ].map(([value, label]) => h("option", { value, selected: value === own.paper }, label));
  /** @param {string | undefined} logo */
  const setLogo = (logo) => (changeHead({ logo }), redraw());
  return h(
    "fieldset",
    { class: "card" },
    h("legend", {}, t("Head of the report")),
    row("name", t("Project")),
    row("company", t("Company")),
    row("author", t("Author")),
    row("revision", "Revision"),
    row("date", t("Date, if not today")),
    row("paper", tIn("form", "Paper"), h("select", { id: "head-paper", name: "paper", oninput }, papers)),
    h(
      "div",
      { class: "buttons" },
      own.logo && h("img", { class: "logo", src: own.logo, alt: "Logo" }),
      filePicker(t("Choose a logo"), "image/png,image/jpeg", (file) =>
        logoFrom(file).then(setLogo, (error) => fill(notice, failure(error))),
      ),
      own.logo && button(t("Remove the logo"), () => setLogo(undefined)),
    ),
    notice,
  );
}
