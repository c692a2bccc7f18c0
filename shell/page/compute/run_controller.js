import { Refusal } from "./refusal.js";

/** A run that has drawn nothing yet gets this long to do so before a newer scenario replaces it. */
const PATIENCE_MS = 120;
const FIRST_PICTURE_MS = 16;
const BETWEEN_PICTURES_MS = 120;
const BUSY_AFTER_MS = 200;

/** Keeps the result on screen in step with the scenario that is being edited. */
export class RunController {
  #app;
  #pool;
  #redraw;
  #revision;
  /** @type {{controller: AbortController, started: number, hasDrawn: boolean} | undefined} */
  #run;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #retry;
  /**
   * The result on screen, as JSON.
   * @type {string | undefined}
   */
  shown;
  /**
   * Hears of each finished result and each refusal.
   * @type {(outcome: string | Refusal) => void}
   */
  onOutcome = () => {};

  /**
   * @param {App} app
   * @param {import("./pool.js").Pool} pool
   * @param {() => void} redraw
   */
  constructor(app, pool, redraw) {
    this.#app = app;
    this.#pool = pool;
    this.#redraw = redraw;
    this.#revision = app.revision();
  }

  /** Call it after anything that may have changed the scenario. */
  check() {
    if (this.#app.revision() === this.#revision) return;
    // Were every move of a slider to drop the run before it, a drag would show nothing at all.
    const wait =
      this.#run?.hasDrawn === false ? this.#run.started + PATIENCE_MS - performance.now() : 0;
    clearTimeout(this.#retry);
    if (wait > 0) this.#retry = setTimeout(() => this.check(), wait);
    else this.compute().catch(() => {}); // the page itself shows what went wrong
  }

  stop() {
    if (!this.#run) return;
    this.#run.controller.abort();
    this.#app.showStopped();
    this.#redraw();
  }

  /**
   * Computes the present scenario. Rejects if it is refused, stopped or replaced.
   * @returns {Promise<string>}
   */
  async compute() {
    this.#run?.controller.abort();
    const run = { controller: new AbortController(), started: performance.now(), hasDrawn: false };
    const { signal } = run.controller;
    const scenario = this.#app.scenario();
    this.#run = run;
    this.#revision = this.#app.revision();

    /** @type {(result: string, progress: number) => void} */
    const show = (result, progress) => {
      if (signal.aborted) return;
      this.shown = result;
      run.hasDrawn = true;
      this.#app.showResult(scenario, result, progress);
      this.#redraw();
    };
    const busy = setTimeout(() => {
      this.#app.showBusy();
      this.#redraw();
    }, BUSY_AFTER_MS);
    try {
      const result = await this.#pool.run(scenario, {
        signal,
        onProgress: paced(show, () => this.check()),
      });
      show(result, 1);
      this.onOutcome(result);
      return result;
    } catch (error) {
      if (error instanceof Refusal) this.#app.showRefusal(error.json);
      else if (!signal.aborted) this.#app.showFault("crashed", "");
      if (error instanceof Refusal) this.onOutcome(error);
      throw error;
    } finally {
      clearTimeout(busy);
      run.controller.abort();
      if (this.#run === run) this.#run = undefined;
      this.#redraw();
      this.check();
    }
  }
}

/**
 * Shows provisional results, but never spends more than a small share of the time on them.
 * @param {(result: string, progress: number) => void} show
 * @param {() => void} shown
 * @returns {import("./pool.js").RunOptions["onProgress"]}
 */
function paced(show, shown) {
  let due = performance.now() + FIRST_PICTURE_MS;
  /** @type {number | undefined} */
  let latest;
  return (fraction, provisional) => {
    const isWaiting = latest !== undefined;
    latest = fraction;
    if (isWaiting) return;
    const picture = async () => {
      const asked = performance.now();
      show(await provisional(), latest ?? fraction);
      due = performance.now() + Math.max(BETWEEN_PICTURES_MS, 5 * (performance.now() - asked));
      latest = undefined;
      shown();
    };
    // If the run is over by then, asking fails, and there is nothing left to show.
    setTimeout(() => picture().catch(() => {}), due - performance.now());
  };
}
