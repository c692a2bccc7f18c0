import { decodeText } from "../bytes.js";

/** Just past the core's limit on a scenario, so that the core refuses it by name. */
export const ENOUGH_BYTES = 20_000_001;
/** The same in UTF-16, after a byte-order mark. */
export const ENOUGH_IN_A_FILE = 2 * ENOUGH_BYTES + 2;

/** Input that poplab will not compute with. `code` is stable; `message` is in English. */
export class Refusal extends Error {
  /** @param {string} json The core's message. */
  constructor(json) {
    const parsed = JSON.parse(json);
    super(parsed.message);
    this.name = "Refusal";
    /** @type {string} */
    this.code = parsed.code;
    /** @type {Record<string, string | number>} */
    this.arguments = parsed.arguments;
    this.json = json;
  }
}

/**
 * @template T
 * @param {Outcome<T>} outcome
 * @returns {T}
 */
export function unwrap(outcome) {
  if (outcome.refusal !== undefined) throw new Refusal(outcome.refusal);
  return outcome.value;
}

/** @param {import("./servant.js").Answer} answer */
export function failureIn({ refusal, crash }) {
  if (refusal !== undefined) return new Refusal(refusal);
  return crash === undefined ? undefined : new Error(crash);
}

/** @param {unknown} error Whether it leaves an engine fit for more work. Memory never shrinks. */
export const isHarmless = (error) => error instanceof Refusal && error.code !== "out-of-memory";

/**
 * The JSON that the core is given. Of one past the limit, only enough to be refused.
 * @param {object | string} scenario An object, its JSON, or the bytes of a file.
 */
export function scenarioText(scenario) {
  const given = scenario instanceof ArrayBuffer ? new Uint8Array(scenario) : scenario;
  if (given instanceof Uint8Array) return decodeText(given.subarray(0, ENOUGH_IN_A_FILE));
  return (typeof given === "string" ? given : jsonOf(given)).slice(0, ENOUGH_BYTES);
}

/**
 * JSON has no infinity, and would write it as null.
 * @param {object} scenario
 */
function jsonOf(scenario) {
  const spell = (/** @type {string} */ _key, /** @type {unknown} */ value) => {
    if (value instanceof Float64Array) return Array.from(value);
    return value === Infinity || value === -Infinity ? String(value) : value;
  };
  try {
    // A replacer is slow, and is needed only where there is a null or a typed array's first key.
    const plain = JSON.stringify(scenario) ?? "null";
    return /null|\{"0":|\{\}/.test(plain) ? (JSON.stringify(scenario, spell) ?? "null") : plain;
  } catch (error) {
    // Too deep for JavaScript's stack. These brackets get the refusal that it deserves.
    if (/call stack|recursion/.test(String(error))) return "[".repeat(1000);
    throw error;
  }
}
