import { fragmentOf, packScenario } from "./link.js";

/** Safari throws after 100 changes of address in 30 seconds. */
const BETWEEN_SAVES_MS = 310;
/** A longer scenario would not fit an address, so it is kept in the history entry. */
const LONGEST_IN_ADDRESS = 1_000_000;

export const isFramed = window.parent !== window;

/** @typedef {Record<string, string | undefined>} Options */

/** @type {(fragment: string) => Options} */
const optionsIn = (fragment) => Object.fromEntries(new URLSearchParams(fragment));

/** A downloaded view carries options of its own, which hold until the address names a scenario. */
export function readOptions() {
  const given = optionsIn(location.hash.slice(1));
  const builtIn = document.querySelector("meta[name=poplab-address]")?.getAttribute("content");
  return "s" in given || "example" in given ? given : { ...optionsIn(builtIn ?? ""), ...given };
}

/** What follows the `#`, kept in step with the page so that a reload loses nothing. */
export class Address {
  #app;
  options = readOptions();
  /**
   * The scenario as it was opened, and the options that named it.
   * @type {{text: string, s?: string, example?: string} | undefined}
   */
  #opened;
  #savedState = "";
  #savedAt = -Infinity;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {App} app
   * @param {(namesAnotherScenario: boolean) => void} changed Hears of changes that the page did not
   *   make itself.
   */
  constructor(app, changed) {
    this.#app = app;
    addEventListener("hashchange", () => {
      const { s, example } = this.options;
      this.options = readOptions();
      changed(s !== this.options.s || example !== this.options.example);
    });
  }

  /** @returns {string | undefined} A scenario that was too long for the address. */
  get keptScenario() {
    const kept = history.state?.scenario;
    return typeof kept === "string" ? kept : undefined;
  }

  /** Nothing is saved between this call and the next of `markOpened`. */
  suspend() {
    this.#opened = undefined;
  }

  /** The app now holds what the address names, or what stands in for it. */
  markOpened() {
    const { s, example } = this.options;
    this.#opened = { text: this.keptScenario ? "" : this.#app.sharedScenario(), s, example };
    this.#savedState = this.#state();
  }

  /** @param {Options} changes */
  set(changes) {
    this.#write(changes, history.state, "replaceState");
  }

  /**
   * Names an example, so that Back returns to the present work. In a frame Back belongs to the course.
   * @param {string} example
   */
  goTo(example) {
    this.save();
    const isNew = example !== this.options.example && !isFramed;
    this.#write({ s: undefined, example }, null, isNew ? "pushState" : "replaceState");
  }

  /** Call it after anything that may have changed the scenario or the view. */
  saveSoon() {
    const wait = this.#savedAt + BETWEEN_SAVES_MS - performance.now();
    clearTimeout(this.#timer);
    if (wait > 0) this.#timer = setTimeout(() => this.save(), wait);
    else this.save();
  }

  save() {
    const state = this.#state();
    if (!this.#opened || state === this.#savedState) return;
    this.#savedState = state;
    this.#savedAt = performance.now();
    const text = this.#app.sharedScenario();
    const { s, example } = this.#opened;
    if (text === this.#opened.text) this.#write({ s, example }, null, "replaceState");
    else if (text.length > LONGEST_IN_ADDRESS)
      this.#write({ s: undefined, example: undefined }, { scenario: text }, "replaceState");
    else this.#write({ s: packScenario(text), example: undefined }, null, "replaceState");
  }

  #state() {
    return `${this.#app.revision()} ${this.#app.sharedView()}`;
  }

  /**
   * @param {Options} changes
   * @param {object | null} state
   * @param {"pushState" | "replaceState"} method
   */
  #write(changes, state, method) {
    // The scenario first, as in every link.
    const fragment = fragmentOf({ s: "", example: "", ...this.options, ...changes });
    this.options = optionsIn(fragment);
    try {
      history[method](state, "", `${location.href.split("#")[0]}#${fragment}`);
    } catch {
      // Some frames may not change their address. The page works on without it.
    }
  }
}
