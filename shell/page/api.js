// poplab.mjs: the core for programs, in Node and in browsers.
import packed from "poplab:wasm";
import { unpack } from "./bytes.js";
import { tryWorkers } from "./compute/engines.js";
import { instantiate } from "./compute/instantiate.js";
import { fromPacket } from "./compute/packet.js";
import { Pool } from "./compute/pool.js";
import { isHarmless, Refusal, scenarioText, unwrap } from "./compute/refusal.js";

export { Refusal };

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;
/** @type {Promise<Engine> | undefined} */
let localEngine;
/** @type {Map<number | undefined, Pool>} */
const pools = new Map();

const compile = () => (compiled ??= unpack(packed).then((bytes) => WebAssembly.compile(bytes)));

/**
 * @param {WebAssembly.Module} module
 * @param {string} scenario
 */
async function runOnThisThread(module, scenario) {
  const engine = await (localEngine ??= instantiate(module).then(({ Engine }) => new Engine()));
  try {
    const pieces = unwrap(engine.open(scenario));
    for (let piece = 0; piece < pieces; piece++) {
      unwrap(engine.accept(piece, unwrap(engine.compute(piece, unwrap(engine.briefing(piece))))));
    }
    const packet = unwrap(engine.resultPacket());
    return packet ? fromPacket(packet) : JSON.parse(unwrap(engine.result()));
  } catch (error) {
    if (!isHarmless(error)) localEngine = undefined; // its memory can no longer be trusted
    throw error;
  }
}

/**
 * Answers a scenario. A refusal rejects with a Refusal, which is an Error.
 * @param {object | string} scenario An object, its JSON, or the bytes of a file.
 * @param {{workers?: number}} [options] How many web workers compute; 0 uses this thread, as Node
 *   always does. The result is the same.
 * @returns {Promise<Record<string, any>>}
 */
export async function run(scenario, { workers } = {}) {
  const text = scenarioText(scenario);
  const module = await compile();
  if (typeof Worker === "undefined" || (workers !== undefined && !(workers >= 1))) {
    return runOnThisThread(module, text);
  }
  await tryWorkers();
  const pool = pools.get(workers) ?? new Pool(module, workers && Math.floor(workers));
  pools.set(workers, pool);
  return JSON.parse(await pool.run(text));
}

/**
 * Reads a series from a table, as `poplab table` does. A refusal rejects with a Refusal.
 * @param {Uint8Array | ArrayBuffer | string} table The bytes of a file, or text.
 * @param {TableOptions} [options]
 * @returns {Promise<TableSeries>}
 */
export async function readTable(table, options = {}) {
  const bytes = typeof table === "string" ? new TextEncoder().encode(table) : new Uint8Array(table);
  // An instance's memory never shrinks, so each table gets one that can be let go.
  const tables = new (await instantiate(await compile())).Tables();
  unwrap(tables.openTable(bytes));
  return unwrap(tables.readTable(JSON.stringify(options)));
}
