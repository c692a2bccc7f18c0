import { Address, isFramed } from "./browser/address.js";
import { acceptDrops, readScenario } from "./browser/files.js";
import { FrameClock } from "./browser/frame_clock.js";
import { linkTo, packScenario, unpackScenario } from "./browser/link.js";
import { Theme } from "./browser/theme.js";
import { RunController } from "./compute/run_controller.js";
import { OrbitRefiner } from "./compute/orbit_refiner.js";
import { Pool } from "./compute/pool.js";
import { Refusal, scenarioText } from "./compute/refusal.js";
import { Thumbnails } from "./compute/thumbnails.js";
import { Parent } from "./course/parent.js";
import { closeDialog } from "./dialogs/dialog.js";
import { DIALOGS } from "./dialogs/index.js";
import { loadTypesetter } from "./mathematics/formula.js";
import { Stage } from "./stage.js";
import { acceptPastedTables, WAYS_ON } from "./ways_on.js";

/** A course page may hold many frames, and a browser allows only so many WebAssembly memories. */
const WORKERS_IN_A_FRAME = 2;
const IDLE_IN_A_FRAME_MS = 5000;

/**
 * What a view or a dialog may ask of the page.
 * @typedef {object} Host
 * @property {App} app
 * @property {Bindings} bindings
 * @property {WebAssembly.Module} module
 * @property {(key: string, args?: Record<string, string | number>) => string} say A phrase.
 * @property {(message: object | string) => string} explain One of the core's refusals or warnings,
 *   or its JSON, in the reader's language.
 * @property {() => PageDescription} describe
 * @property {() => Record<string, any>} scenario A copy.
 * @property {() => string | undefined} result The one on screen, as JSON.
 * @property {(path: string, choice?: string) => void} choose
 * @property {() => void} redraw
 * @property {() => void} stop
 * @property {() => boolean} isDark
 * @property {() => void} switchTheme
 * @property {() => "figure" | "controls" | undefined} embed
 * @property {(name: string) => string | undefined} option Of the address.
 * @property {(name: string, value: string | undefined) => void} setOption
 * @property {(name: string) => void} openExample
 * @property {(file: File) => void} openFile
 */

/** The running page: joins the app to the stage, the workers, the address and any course page. */
export class Laboratory {
  #app;
  #examples;
  #host;
  #address;
  #theme;
  #stage;
  #runs;
  #thumbnails;
  #orbits;
  #clock = new FrameClock(() => this.#draw());
  #parent = isFramed ? new Parent((scenario) => this.#loadForParent(scenario)) : undefined;
  /** Counts what has been asked for, so that a slow link cannot replace a later scenario. */
  #openings = 0;

  /**
   * @param {App} app
   * @param {[name: string, chapter: string, scenario: string][]} course
   * @param {{bindings: Bindings, module: WebAssembly.Module}} code
   */
  constructor(app, course, code) {
    this.#app = app;
    this.#examples = new Map(course.map(([name, , scenario]) => [name, scenario]));
    for (const example of course) app.addExample(...example);
    const redraw = () => this.#clock.request();
    const pool = isFramed
      ? new Pool(code.module, WORKERS_IN_A_FRAME, IDLE_IN_A_FRAME_MS)
      : new Pool(code.module);
    this.#runs = new RunController(app, pool, redraw);
    this.#runs.onOutcome = (outcome) => this.#report(outcome);
    this.#thumbnails = new Thumbnails(app, pool, this.#examples, redraw);
    this.#orbits = new OrbitRefiner(app, code.module, redraw);
    this.#theme = new Theme(app, redraw);
    this.#address = new Address(app, (namesAnotherScenario) => {
      this.#applyOptions();
      if (namesAnotherScenario) {
        closeDialog(); // it spoke of the last scenario
        this.openAddress();
      }
      this.#typeset();
    });
    this.#host = this.#makeHost(code, redraw);
    this.#stage = new Stage(this.#host);
    this.#applyOptions();
    acceptDrops(() => !this.#host.embed(), this.#host.openFile);
    acceptPastedTables(this.#host);
    addEventListener("resize", () => this.#clock.drawn().then(() => this.#stage.resized()));
  }

  async start() {
    await this.openAddress();
    await this.#typeset();
    this.#parent?.sayReady();
  }

  /** Opens what the address names. If that cannot be done, the page says why. */
  async openAddress() {
    const opening = ++this.#openings;
    const { s, example = "" } = this.#address.options;
    this.#address.suspend();
    const scenario =
      this.#address.keptScenario ??
      (s === undefined
        ? this.#examples.get(example)
        : await unpackScenario(s).catch(() => undefined));
    if (opening !== this.#openings) return this.#address.markOpened();
    const refusal = scenario === undefined ? undefined : this.#app.load(scenario).refusal;
    const namesNothing = scenario === undefined && s === undefined && example === "";
    // With nothing on screen there would be nothing to work on, so a new scenario stands in.
    const isEmpty = namesNothing || this.#app.scenario() === "null";
    if (isEmpty) this.#app.startAnew();
    this.#address.markOpened();
    const isBad = scenario === undefined || refusal !== undefined;
    if (isEmpty || !isBad) await this.#compute().catch(() => {}); // the page says what went wrong
    if (opening !== this.#openings) return;
    if (refusal !== undefined) this.#app.showRefusal(refusal);
    else if ((isBad || isEmpty) && !namesNothing)
      this.#app.showFault(s === undefined ? "unknown-example" : "bad-link", example);
    await this.#clock.drawn();
  }

  /**
   * @param {string} scenario
   * @returns {Promise<object>} Its result, once that is drawn.
   */
  async load(scenario) {
    this.#openings++;
    try {
      const { refusal } = this.#app.load(scenario);
      if (refusal === undefined) return JSON.parse(await this.#compute());
      this.#app.showRefusal(refusal);
      this.#report(new Refusal(refusal));
      throw new Refusal(refusal);
    } finally {
      await this.#clock.drawn();
      this.#address.save();
    }
  }

  scenario() {
    return JSON.parse(this.#app.scenario());
  }

  result() {
    return JSON.parse(this.#runs.shown ?? "null");
  }

  link() {
    return linkTo({ s: packScenario(this.#app.sharedScenario()) });
  }

  controls() {
    return this.#stage.controls();
  }

  /** An embed has no formulas, and a figure never waits for them. */
  async #typeset() {
    if (this.#host.embed()) return;
    await loadTypesetter();
    await this.#clock.drawn();
  }

  #compute() {
    this.#thumbnails.want([]);
    this.#clock.request();
    return this.#runs.compute();
  }

  /** @param {string | Refusal} outcome */
  #report(outcome) {
    this.#parent?.report(outcome, () => this.scenario(), this.#host.embed() !== undefined);
  }

  /** @param {object} scenario */
  #loadForParent(scenario) {
    let text = "";
    try {
      text = scenarioText(scenario);
    } catch {
      // A message can hold what JSON cannot. The empty text is refused like any other bad one.
    }
    this.load(text).catch(() => {}); // the parent hears of a refusal
  }

  #applyOptions() {
    const { lang, theme, embed } = this.#address.options;
    const languages = JSON.parse(this.#app.languages());
    const known = navigator.languages.find((tag) => Object.hasOwn(languages, tag.split("-")[0]));
    const before = this.#app.language();
    this.#app.setLanguage(lang ?? known ?? "en");
    if (this.#app.language() !== before) closeDialog();
    document.documentElement.lang = this.#app.language();
    this.#app.setEmbed(embed ?? "");
    this.#theme.choose(theme);
    this.#clock.request();
  }

  #draw() {
    const { stop, switchTheme, example, thumbnails = [], height } = this.#stage.draw();
    if (stop) this.#runs.stop();
    if (switchTheme) this.#host.switchTheme();
    if (example) this.#host.openExample(example);
    const asked = this.#app.takeDialog();
    (DIALOGS[asked] ?? WAYS_ON[asked])?.(this.#host);
    this.#thumbnails.want(thumbnails);
    this.#runs.check();
    this.#orbits.check();
    this.#address.saveSoon();
    if (height > 0 && this.#host.embed() && this.#runs.shown) this.#parent?.askForHeight(height);
  }

  /** @param {File} file */
  async #openFile(file) {
    const scenario = await readScenario(file).catch(() => null);
    if (scenario === undefined) return DIALOGS.data(this.#host, file);
    closeDialog();
    if (typeof scenario === "string") return void this.load(scenario).catch(() => {});
    this.#app.showFault("not-a-scenario", file.name);
    this.#clock.request();
  }

  /**
   * @param {Pick<Host, "bindings" | "module">} code
   * @param {() => void} redraw
   * @returns {Host}
   */
  #makeHost(code, redraw) {
    const app = this.#app;
    /** @type {Host["setOption"]} */
    const setOption = (name, value) => {
      this.#address.set({ [name]: value });
      this.#applyOptions();
    };
    return {
      ...code,
      app,
      redraw,
      setOption,
      say: (key, args = {}) => app.phrase(key, JSON.stringify(args)),
      explain: (message) => app.explain(scenarioText(message)),
      describe: () => JSON.parse(app.describe()),
      scenario: () => this.scenario(),
      result: () => this.#runs.shown,
      choose: (path, choice = "") => {
        app.choose(path, choice);
        redraw();
      },
      stop: () => this.#runs.stop(),
      isDark: () => this.#theme.isDark,
      switchTheme: () => setOption("theme", this.#theme.isDark ? "light" : "dark"),
      embed: () => {
        const { embed } = this.#address.options;
        return embed === "figure" || embed === "controls" ? embed : undefined;
      },
      option: (name) => this.#address.options[name],
      openExample: (name) => {
        this.#address.goTo(name);
        this.openAddress();
      },
      openFile: (file) => this.#openFile(file),
    };
  }
}
