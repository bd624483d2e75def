// Registers the sheet functions with Excel. This is a classic script, which blocks the page: office.js tells Excel that
// it is ready without waiting for modules, and a call of a function that is not yet registered fails for good.

(() => {
  const LOAD_TIMEOUT_MS = 150_000;
  /** @type {Promise<typeof import("./call.js") | undefined>} */
  const loading = new Promise((settle) => {
    import("./call.js").then(settle, () => settle(undefined));
    setTimeout(settle, LOAD_TIMEOUT_MS);
  });

  function notLoaded() {
    const all = [...document.querySelectorAll("meta[name=vtcalc-not-loaded]")];
    const own = all.find((meta) => Office.context?.displayLanguage?.startsWith(meta.getAttribute("lang") ?? ""));
    const message = (own ?? all[0])?.getAttribute("content") ?? "";
    return new CustomFunctions.Error(CustomFunctions.ErrorCode.notAvailable, message);
  }

  /** @param {string} name */
  const sheetFunction =
    (name) =>
    async (/** @type {unknown[]} */ ...args) => {
      const invocation = /** @type {CustomFunctions.CancelableInvocation} */ (args.pop());
      const cell = { address: invocation.address, cancelled: false };
      invocation.onCanceled = () => (cell.cancelled = true);
      const loaded = await loading;
      if (!loaded) throw notLoaded();
      return loaded.call(name, args, cell);
    };

  for (const name of document.querySelector("meta[name=vtcalc-functions]")?.getAttribute("content")?.split(" ") ?? []) {
    // The second is the function's id under a manifest with a namespace.
    for (const id of [name, name.slice("VT_".length)]) CustomFunctions.associate(id, sheetFunction(name));
  }
})();
