// Registers the sheet functions with Excel. They only carry cells to the server and back.

import { enqueue } from "./batcher.js";
import { recordError } from "./errors.js";

/** A blank cell arrives as 0 on the desktop, and as null on the web. @param {unknown} cell */
const isBlank = (cell) => cell === 0 || cell === null || cell === "";

/** A whole column has a million rows. @param {unknown} argument */
function trimmed(argument) {
  if (!Array.isArray(argument)) return argument;
  let count = argument.length;
  while (count > 1 && argument[count - 1].every(isBlank)) count--;
  return count === argument.length ? argument : argument.slice(0, count);
}

/** @param {string} name */
const sheetFunction =
  (name) =>
  (/** @type {unknown[]} */ ...args) =>
    new Promise((resolve, reject) => {
      const invocation = /** @type {CustomFunctions.CancelableInvocation} */ (args.pop());
      const call = enqueue(name, args.map(trimmed), ({ value, error }) => {
        if (!error) return resolve(Array.isArray(value) ? value : [[value]]);
        if (!call.cancelled) recordError({ name, address: invocation.address, ...error });
        const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
        reject(new CustomFunctions.Error(error.cell === "#N/A" ? notAvailable : invalidValue, error.message));
      });
      invocation.onCanceled = () => (call.cancelled = true);
    });

for (const name of document.querySelector("meta[name=vtcalc-functions]")?.getAttribute("content")?.split(" ") ?? []) {
  // The second is the function's id under a manifest with a namespace.
  for (const id of [name, name.slice("VT_".length)]) CustomFunctions.associate(id, sheetFunction(name));
}
