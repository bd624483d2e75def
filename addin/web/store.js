// What the browser keeps. Where it refuses, the text lasts until the page closes, and the event "unsaved" says so.

/** The number is the version of what is stored under it. */
const PREFIX = "vtcalc.1.";
/** @type {Map<string, string>} */
const unsaved = new Map();

export const hasUnsaved = () => unsaved.size > 0;

/**
 * @param {string} key
 * @returns {any}
 */
export function load(key) {
  try {
    return JSON.parse(unsaved.get(key) ?? localStorage.getItem(PREFIX + key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * Also tries again what was refused before.
 * @param {string} key
 * @param {unknown} value Null removes the key.
 */
export function save(key, value) {
  const before = hasUnsaved();
  unsaved.set(key, JSON.stringify(value ?? null));
  for (const [waiting, json] of [...unsaved].reverse()) {
    try {
      if (json === "null") localStorage.removeItem(PREFIX + waiting);
      else localStorage.setItem(PREFIX + waiting, json);
      unsaved.delete(waiting);
    } catch {
      continue;
    }
  }
  if (before !== hasUnsaved()) dispatchEvent(new Event("unsaved"));
}

export function storedKeys() {
  const keys = new Set(unsaved.keys());
  try {
    for (const key of Object.keys(localStorage)) if (key.startsWith(PREFIX)) keys.add(key.slice(PREFIX.length));
  } catch {
    // Storage is blocked, and all is in `unsaved`.
  }
  return [...keys];
}

/** @param {(key: string) => void} listener Called with each key that another tab changes. */
export const onOtherTab = (listener) =>
  addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && listener(key.slice(PREFIX.length)));

/** What this tab alone keeps across a reload. None of it is the only copy of any work. */
export const tab = {
  /** @param {string} key @returns {any} */
  load(key) {
    try {
      return JSON.parse(sessionStorage.getItem(PREFIX + key) ?? "null");
    } catch {
      return null;
    }
  },
  /** @param {string} key @param {unknown} value */
  save(key, value) {
    try {
      sessionStorage.removeItem(PREFIX + key);
      sessionStorage.setItem(PREFIX + key, JSON.stringify(value));
    } catch {
      // It then lasts until the reload.
    }
  },
};
