// Plays desktop Excel's side of `window.external`, so that Microsoft's unmodified office.js runs in Chromium.
// It calls custom functions, and keeps a small workbook for `Excel.run`. It does not parse formulas, coerce types or
// spill: only Excel itself does. Load it before any script of the page; tests then use `window.excelHost`.
(() => {
  const [CUSTOM_FUNCTION_EVENT, RICH_API_REQUEST, OPEN_BROWSER, INVOKE, CANCEL] = [33, 93, 102, 1000, 1001];
  const [QUERY, METHOD, SET_PROPERTY] = [2, 3, 4];
  const [ROOT_PATH, PROPERTY_PATH, REFERENCE_PATH] = [1, 4, 6];
  const CELL_ERRORS = { 1: "#N/A", 7: "#VALUE!" };

  const safeArray = (items) => ({ toArray: () => items, dimensions: () => 1 });
  const succeed = (done, ...rest) => setTimeout(() => done(safeArray([0, ...rest])));
  const waiting = new Map();
  let deliver;
  let lastId = 0;

  const send = (type, messages) =>
    deliver(
      CUSTOM_FUNCTION_EVENT,
      safeArray(messages.map((message) => safeArray([1, type, "", JSON.stringify(message), "", false]))),
    );

  const host = (window.excelHost = {
    /** True once the runtime accepts calls. */
    ready: false,
    /** The calls of a workbook that is being opened, which Excel makes as soon as it may, and their answers. */
    onOpening: { calls: window.callsOnOpening ?? [], answers: undefined },
    /** The addresses that were handed to the user's browser. */
    browser: [],
    /** Each sheet's cells by "row,column". */
    sheets: { Sheet1: {} },
    selection: { sheet: "Sheet1", row: 0, column: 0, rows: 1, columns: 1 },
    /** Calls `[name, args]` pairs at once; each resolves to `{value}` or `{error, message}`. */
    invoke(calls) {
      const ids = calls.map(() => ++lastId);
      const results = ids.map((id) => Object.assign(new Promise((resolve) => waiting.set(id, resolve)), { id }));
      const cancelable = 1;
      send(
        INVOKE,
        calls.map(([name, args], at) => [ids[at], name, args, `Sheet1!A${at + 1}`, cancelable]),
      );
      return results;
    },
    cancel: (id) => send(CANCEL, [{ invocationId: id }]),
  });

  function range(name, row, column, rows, columns) {
    const cells = host.sheets[name];
    const read = () =>
      Array.from({ length: rows }, (_, r) =>
        Array.from({ length: columns }, (_, c) => cells[`${row + r},${column + c}`] ?? ""),
      );
    const corner = (r, c) => String.fromCharCode(65 + c) + (r + 1);
    return {
      rowIndex: row,
      columnIndex: column,
      rowCount: rows,
      columnCount: columns,
      address: `${name}!${corner(row, column)}:${corner(row + rows - 1, column + columns - 1)}`,
      worksheet: sheet(name),
      format: { font: {}, fill: {}, autofitColumns() {} },
      get values() {
        return read().map((line) => line.map((cell) => (typeof cell === "string" ? cell.replace(/^'/, "") : cell)));
      },
      get formulas() {
        return read();
      },
      set formulas(grid) {
        if (grid.length !== rows || grid.some((line) => line.length !== columns))
          throw new Error("The array does not fit the range.");
        grid.forEach((line, r) => line.forEach((cell, c) => (cells[`${row + r},${column + c}`] = cell)));
      },
      getUsedRangeOrNullObject() {
        const inside = ([r, c]) => r >= row && r < row + rows && c >= column && c < column + columns;
        const used = Object.keys(cells)
          .filter((key) => cells[key] !== "")
          .map((key) => key.split(",").map(Number))
          .filter(inside);
        const [[top, bottom], [left, right]] = [0, 1].map((axis) =>
          [Math.min, Math.max].map((pick) => pick(...used.map((place) => place[axis]))),
        );
        return used.length > 0 ? range(name, top, left, bottom - top + 1, right - left + 1) : null;
      },
    };
  }

  function sheet(name) {
    return {
      name,
      activate: () => (host.selection.sheet = name),
      getRangeByIndexes: (...area) => range(name, ...area),
    };
  }

  /** The ranges that a later request may refer to. */
  const kept = [];
  const workbook = {
    application: { calculate: (kind) => (host.calculated = kind) },
    getSelectedRange: () => range(...["sheet", "row", "column", "rows", "columns"].map((key) => host.selection[key])),
    getActiveCell: () => range(host.selection.sheet, host.selection.row, host.selection.column, 1, 1),
    worksheets: {
      getItem: sheet,
      add() {
        const name = `Sheet${Object.keys(host.sheets).length + 1}`;
        host.sheets[name] = {};
        return sheet(name);
      },
    },
  };

  /** The objects of one request, by their path's id. */
  const objects = new Map();
  /** A path without a name looks up an item of a collection. */
  const member = (name) => (name ? name[0].toLowerCase() + name.slice(1) : "getItem");

  function resolve(id, paths) {
    if (!paths[id] || objects.has(id)) return objects.get(id);
    const { ObjectPathType: type, Name, ParentObjectPathId, ArgumentInfo } = paths[id];
    if (type === ROOT_PATH) return workbook;
    if (type === REFERENCE_PATH) return kept[Name];
    const parent = resolve(ParentObjectPathId, paths);
    const found =
      type === PROPERTY_PATH ? parent?.[member(Name)] : parent?.[member(Name)]?.(...(ArgumentInfo?.Arguments ?? []));
    objects.set(id, found);
    return found;
  }

  /** The value that the action returns. */
  function perform({ Name, ActionType, ObjectPathId, ArgumentInfo, QueryInfo }, paths) {
    if (Name === "_SetOsfControlContainerReadyForCustomFunctions") {
      host.ready = true;
      if (host.onOpening.calls.length > 0)
        setTimeout(() => (host.onOpening.answers ??= Promise.all(host.invoke(host.onOpening.calls))));
    }
    if (Name === "SetInvocationArrayResults") {
      for (const [id, ok, value, code] of ArgumentInfo.Arguments[0])
        waiting.get(id)?.(ok ? { value } : { error: CELL_ERRORS[code] ?? "exception", message: value });
    }
    const object = resolve(ObjectPathId, paths);
    if (ActionType === SET_PROPERTY && object) object[member(Name)] = ArgumentInfo.Arguments[0];
    if (ActionType === METHOD) object?.[member(Name)]?.(...(ArgumentInfo?.Arguments ?? []));
    if (ActionType !== QUERY || !object)
      return object && (object.address ? { _ReferenceId: String(kept.push(object) - 1) } : {});
    return Object.fromEntries(QueryInfo.Select.map((name) => [name[0].toUpperCase() + name.slice(1), object[name]]));
  }

  /** The workbook outlasts a reload of its pane. */
  function readSettings(keys, values) {
    for (const [key, value] of JSON.parse(sessionStorage.getItem("workbook") ?? "[]")) {
      keys.push(key);
      values.push(value);
    }
  }
  const writeSettings = (keys, values) =>
    sessionStorage.setItem("workbook", JSON.stringify(keys.map((key, index) => [key, values[index]])));

  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "test",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => navigator.language,
    GetAppDataLocale: () => navigator.language,
    GetDocUrl: () => "",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 2,
    GetControlIntegrationLevel: () => 0,
    GetSolutionToken: () => "",
    GetHostFullVersion: () => "16.0.19000.20000",
    GetSupportedMatrix: () =>
      JSON.stringify({
        excelapi: "1.17",
        customfunctions: "1.8",
        customfunctionsruntime: "1.4",
        sharedruntime: "1.1",
        openbrowserwindowapi: "1.1",
      }),
    GetSettings: () => ({ Read: readSettings, Write: writeSettings }),
  };

  const external = {
    GetHostInfo: () => `Excel$Win32$16.01$${navigator.language}$$$disableLogging$3`,
    GetLoggingAllowed: () => false,
    GetContext: () => context,
    RegisterEvent(event, _target, handler, done) {
      if (event === CUSTOM_FUNCTION_EVENT) deliver = handler;
      succeed(done);
    },
    UnregisterEvent: (_event, _target, done) => succeed(done),
    Execute(method, parameters, done) {
      if (method === OPEN_BROWSER) host.browser.push(parameters.find((parameter) => typeof parameter === "string"));
      if (method !== RICH_API_REQUEST) return succeed(done);
      const { Actions, ObjectPaths } = JSON.parse(parameters[0][4]);
      objects.clear();
      const Results = Actions.map((action) => ({ ActionId: action.Id, Value: perform(action, ObjectPaths) })).filter(
        (result) => result.Value !== undefined,
      );
      succeed(done, safeArray([200, safeArray([]), JSON.stringify({ Results })]));
    },
  };
  Object.defineProperty(window, "external", { configurable: true, writable: true, value: external });
})();
