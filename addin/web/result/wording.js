// The server's messages also serve cells and JSON, and so may name a field's key. A form has only labels.

import { t } from "../text.js";
import { display, flatten } from "../values.js";

/** @import { Calculation } from "../api.js" */

/** Text in quotation marks is the user's own. Else "(key)" after a label, "key=value", or a key with an underscore. */
const KEY = /[“„][^“”]*[”“]| \((\w+)\)|\b([a-z]\w*)=(\w+)|\b[a-z]\w*_\w+/g;

/**
 * @param {Calculation} calculation
 * @param {string} [text]
 */
export function inLabels({ inputs }, text = "") {
  /** @param {string} key */
  const named = (key) =>
    inputs.find(({ name }) => name === key) ??
    inputs.flatMap(({ fields }) => flatten(fields ?? [])).find(({ name }) => name === key);
  return text.replace(KEY, (whole, repeated, key, value) => {
    const field = named(repeated ?? key ?? whole);
    if (!field || repeated) return field ? "" : whole;
    const [label, setting] = [
      t("“{label}”", { label: field.label }),
      display(field, field.kind === "flag" ? value === "true" : value),
    ];
    return key ? `${label} = ${setting}` : label;
  });
}
