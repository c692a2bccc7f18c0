import { startEngine } from "./engines.js";

/** A browser allows only so many WebAssembly memories, so an engine is not kept for long. */
const IDLE_MS = 5000;

/**
 * Computes the orbit diagram for the part of it that is in sight. It has an engine of its own, so
 * that a zoom need not wait for the sweep.
 */
export class OrbitRefiner {
  #app;
  #module;
  #redraw;
  /** @type {import("./engines.js").AnyEngine | undefined} */
  #engine;
  #isBusy = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #idleTimer;

  /**
   * @param {App} app
   * @param {WebAssembly.Module} module
   * @param {() => void} redraw
   */
  constructor(app, module, redraw) {
    this.#app = app;
    this.#module = module;
    this.#redraw = redraw;
  }

  /** Call it after each frame. Of the views that pass while it works, only the last is computed. */
  async check() {
    const request = this.#isBusy ? "" : this.#app.wantedOrbits();
    if (!request) return;
    this.#isBusy = true;
    clearTimeout(this.#idleTimer);
    if (this.#engine?.isDead !== false) this.#engine = startEngine(this.#module);
    const engine = this.#engine;
    // With no answer, the figure keeps to the sweep's own values.
    const answer = await engine.call("orbits", request).catch(() => new Float64Array());
    this.#isBusy = false;
    this.#idleTimer = setTimeout(() => engine.end(new Error("Idle.")), IDLE_MS);
    this.#app.showOrbits(request, answer);
    this.#redraw();
  }
}
