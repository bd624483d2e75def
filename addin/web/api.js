// Requests to the server that served this page, and the shapes of its answers.

import { load } from "./store.js";
import { language, t } from "./text.js";
import { unitsQuery } from "./units.js";

/** @typedef {Record<string, any>} Values A case, a result, or a row of either. */
/**
 * @typedef {object} Field
 * @property {string} name
 * @property {"number" | "numbers" | "flag" | "text" | "choice" | "material" | "table" | "group"} kind
 * @property {string} label
 * @property {string} unit
 * @property {{unit: string, factor: number, offset: number}} [us] A number in `unit`, times the factor and plus the offset, is in this US unit.
 * @property {string} help
 * @property {string} section
 * @property {boolean} required
 * @property {boolean} advanced
 * @property {any} [default]
 * @property {number} [min]
 * @property {number} [max]
 * @property {{key: string, label: string}[]} [choices]
 * @property {Field[]} [fields]
 */
/**
 * @typedef {object} Calculation
 * @property {string} id
 * @property {string} family
 * @property {string} title
 * @property {string} summary
 * @property {{name: string, arguments: string[]}[]} functions
 * @property {Field[]} inputs
 * @property {Field[]} outputs
 * @property {string} main
 * @property {string[]} alternatives Inputs of which only one may be given.
 * @property {Values} example
 * @property {string} trust
 * @property {{standing: string, text: string}[]} rules
 * @property {string[]} sources
 */
/**
 * @typedef {object} Catalog
 * @property {string} version
 * @property {{id: string, title: string}[]} families
 * @property {string} standings
 * @property {{name: string, usage: string}[]} functions
 * @property {Calculation[]} calculations
 * @property {Values[]} materials
 */
/** @typedef {{input: Values, result: Values, charts: {title: string, svg: string}[]}} View */

/** Longer than the server's own deadline, so that its reason arrives first. */
const TIMEOUT_MS = 150_000;

export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} status 0 where no answer came.
   * @param {string} [field]
   * @param {string} [code]
   */
  constructor(message, status, field, code) {
    super(message);
    this.status = status;
    this.field = field;
    this.code = code;
  }
}

/** @typedef {{body?: BodyInit, query?: Record<string, string>, signal?: AbortSignal, timeout?: number}} Options */

/**
 * @template T
 * @param {string} path
 * @param {Options} options
 * @param {(response: Response) => Promise<T>} read
 * @returns {Promise<T>}
 */
async function request(path, { body, query, signal, timeout = TIMEOUT_MS }, read) {
  const key = load("key");
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), timeout);
  signal?.addEventListener("abort", () => stop.abort());
  try {
    const response = await fetch(`${path}?${new URLSearchParams({ lang: language(), ...query })}`, {
      method: body === undefined ? "GET" : "POST",
      headers: {
        ...(key ? { "X-API-Key": String(key) } : {}),
        ...(body === undefined
          ? {}
          : { "Content-Type": typeof body === "string" ? "application/json" : "application/octet-stream" }),
      },
      body,
      signal: stop.signal,
    });
    if (response.ok) return await read(response);
    const problem = await response.json().catch(() => ({}));
    const unexplained = t("The server answered with status {status}.", { status: response.status });
    throw new Refusal(problem.detail ?? unexplained, response.status, problem.field, problem.code);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const message = t(
      "The vtcalc server at {host} does not answer. Start it with “vtcalc serve”, then calculate again.",
      { host: location.host },
    );
    throw new Refusal(message, 0);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * @param {string} path
 * @param {Options} options
 * @returns {Promise<any>}
 */
export const ask = (path, options = {}) => request(path, options, (response) => response.json());

/** @returns {Promise<Catalog>} */
export async function catalog() {
  const [functions, materials] = await Promise.all([
    ask("/v1/functions", { query: unitsQuery() }),
    ask("/v1/materials"),
  ]);
  return { ...functions, ...materials };
}

/**
 * @param {string} path
 * @param {Options} options
 */
export const askForFile = (path, options) => request(path, options, (response) => response.blob());
