import { startEngine } from "./engines.js";
import { LocalEngine } from "./local_engine.js";

const MOST_WORKERS = 8;
const GRACE_MS = 120;

/** @typedef {import("./engines.js").AnyEngine} AnyEngine */

/**
 * @typedef {object} RunOptions
 * @property {AbortSignal} [signal] Drops the run.
 * @property {(fraction: number, provisional: () => Promise<string>) => void} [onProgress]
 *   Hears of each piece that is merged, and may ask for the result so far.
 */

/**
 * Runs scenarios, one at a time. One worker leads: it only merges, so that it is always free to
 * answer. The others compute the pieces. Where there may be no worker, one engine does it all.
 */
export class Pool {
  #module;
  #size;
  #idleMs;
  #isAlone;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #idleTimer;
  /** @type {AnyEngine[]} */
  #engines = [];
  /** @type {Promise<unknown>} */
  #turn = Promise.resolve();

  /**
   * @param {WebAssembly.Module} module
   * @param {number} [size] How many compute.
   * @param {number} [idleMs] Workers with nothing to do for this long end, until the next run.
   */
  constructor(
    module,
    size = Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS),
    idleMs = 0,
  ) {
    this.#module = module;
    this.#idleMs = idleMs;
    this.#isAlone = this.#engine(0) instanceof LocalEngine;
    this.#size = this.#isAlone ? 1 : size;
    if (!this.#isAlone) this.#engine(1);
  }

  /**
   * @param {string} scenario
   * @param {RunOptions} [options]
   * @returns {Promise<string>} The result, as JSON.
   */
  run(scenario, options = {}) {
    const result = this.#turn.then(() => this.#runNow(scenario, options));
    const settle = () => Promise.all(this.#engines.map((engine) => engine.finishOrEnd(GRACE_MS)));
    this.#turn = result.then(settle, settle);
    return result;
  }

  /** @param {number} index */
  #engine(index) {
    if (this.#engines[index]?.isDead !== false) this.#engines[index] = startEngine(this.#module);
    return this.#engines[index];
  }

  /**
   * @param {string} scenario
   * @param {RunOptions} options
   */
  async #runNow(scenario, { signal, onProgress }) {
    signal?.throwIfAborted();
    clearTimeout(this.#idleTimer);
    const over = new AbortController();
    /** @type {Promise<never>} */
    const dropped = new Promise((_, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason), { signal: over.signal });
    });
    try {
      return await Promise.race([this.#lead(scenario, over.signal, onProgress), dropped]);
    } finally {
      over.abort();
      const retire = () => this.#engines.forEach((engine) => engine.end(new Error("Idle.")));
      if (this.#idleMs) this.#idleTimer = setTimeout(retire, this.#idleMs);
    }
  }

  /**
   * @param {string} scenario
   * @param {AbortSignal} over Once it is, no further call may be made: the next run has the workers.
   * @param {RunOptions["onProgress"]} onProgress
   */
  async #lead(scenario, over, onProgress) {
    /** @type {(engine: AnyEngine) => AnyEngine["call"]} */
    const caller =
      (engine) =>
      async (method, ...args) => {
        over.throwIfAborted();
        return engine.call(method, ...args);
      };
    const leader = caller(this.#engine(0));
    const pieces = await leader("open", scenario);
    let next = 0;
    /** @type {Promise<unknown>[]} */
    const accepted = [];
    // Results wait in memory for a slow piece before them, so nobody may run far ahead of it.
    const lookAhead = 4 * this.#size;

    /** @type {(helper: AnyEngine["call"], piece: number) => Promise<void>} */
    const work = async (helper, piece) => {
      const result = await helper("compute", piece, await leader("briefing", piece));
      const merged = await leader("accept", piece, result);
      if (merged > 0 && merged < pieces) onProgress?.(merged / pieces, () => leader("result"));
    };
    const help = async (/** @type {number} */ index) => {
      const helper = this.#isAlone ? leader : caller(this.#engine(index + 1));
      if (helper !== leader) await helper("open", scenario);
      while (next < pieces) {
        const piece = next++;
        const earlier = accepted[piece % lookAhead] ?? Promise.resolve();
        await (accepted[piece % lookAhead] = earlier.then(() => work(helper, piece)));
      }
    };
    const helpers = Math.min(this.#size, pieces);
    await Promise.all(Array.from({ length: helpers }, (_, index) => help(index)));
    return leader("result");
  }
}
