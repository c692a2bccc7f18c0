import { startEngine } from "../compute/engines.js";
import { Refusal } from "../compute/refusal.js";

/** @typedef {import("../compute/engines.js").AnyEngine} AnyEngine */

/** A scenario is copied, checked and put in the address at each edit, so it must stay light. */
export const MOST_POINTS = 20_000;

/** Reads one table at a time in an engine of its own, so that a large file holds up nothing else. */
export class TableReader {
  #module;
  /** @type {AnyEngine | undefined} */
  #engine;
  /** @type {Promise<AnyEngine> | undefined} */
  #opened;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#module = module;
  }

  /** @param {Blob} table Any refusal of it comes with its preview. */
  open(table) {
    if (this.#engine?.isDead !== false) this.#engine = startEngine(this.#module);
    const engine = this.#engine;
    const opened = async () => {
      await engine.call("checkTableSize", table.size);
      await engine.call("openTable", new Uint8Array(await table.arrayBuffer()));
      return engine;
    };
    // One after another, or a slow file could take the place of a later one.
    this.#opened = (this.#opened ?? Promise.resolve()).then(opened, opened);
  }

  /**
   * @param {TableOptions} options
   * @param {boolean} pools Whether rows that share a time go together, whatever their labels.
   * @returns {Promise<TablePreview | TableMessage | undefined>} A refusal of the whole file, or
   *   nothing if it could not be read at all.
   */
  async preview(options, pools) {
    try {
      const engine = await this.#opened;
      const text = await engine?.call("previewTable", JSON.stringify(options), pools, MOST_POINTS);
      return JSON.parse(text ?? "");
    } catch (error) {
      return error instanceof Refusal ? JSON.parse(error.json) : undefined;
    }
  }

  /** Stops any reading, and frees the memory. */
  close() {
    this.#engine?.end(new Error("The table was closed."));
  }
}
