import { button, openDialog } from "../dialogs/dialog.js";
import { element, setText } from "../dom.js";
import { svgAddress } from "../text.js";
import { previewTable } from "./preview_table.js";
import { field, keyOf, question } from "./pickers.js";
import { MOST_POINTS, TableReader } from "./reader.js";
import { Source } from "./source.js";

/** @typedef {import("../laboratory.js").Host} Host */

const SLOW_MS = 200;
const PICTURE_HEIGHT = 232;

/**
 * The picker that a refusal asks about, if it is a doubt.
 * @param {TablePreview} preview
 */
function doubted({ refusal, pickers }) {
  if (refusal?.code !== "doubt") return undefined;
  return pickers.find(
    ({ option, chosen }) => option === refusal.arguments.option && chosen === null,
  );
}

/** From a file or some text, through the table's doubts, to a series in the scenario. */
class DataDialog {
  #host;
  #reader;
  #source;
  #dialog;
  #findings = element("div", { className: "findings stack" });
  #status = element("p", { className: "state", role: "status" });
  #actions;
  /** @type {TableOptions} */
  #options = {};
  #pools = false;
  /** @type {object | undefined} */
  #series;
  /** Counts the previews asked for, so that only the latest is shown. */
  #requests = 0;

  /**
   * @param {Host} host
   * @param {File | string} [file] Or the text of a table.
   */
  constructor(host, file) {
    const { say } = host;
    this.#host = host;
    this.#reader = new TableReader(host.module);
    this.#source = new Source(
      host,
      (table, isEdit) => this.#open(table, isEdit),
      () => this.#withdraw(),
    );
    this.#actions = [
      button(say("data.add"), () => this.#use("data.add")),
      button(say("data.fit"), () => this.#use("data.fit"), { className: "primary" }),
    ];
    this.#dialog = openDialog(host, {
      name: "data",
      title: say("data.title"),
      wide: true,
      body: [this.#source.element, this.#findings],
      footer: [this.#status, ...this.#actions],
    });
    this.#dialog.addEventListener("paste", this.#source.paste);
    this.#dialog.addEventListener("close", () => {
      this.#requests++;
      this.#source.stop();
      this.#reader.close();
    });
    this.#source.start(file);
  }

  /** What is shown no longer matches the table, so it must not be used. */
  #withdraw() {
    this.#series = undefined;
    for (const action of this.#actions) action.disabled = true;
    return ++this.#requests;
  }

  /**
   * @param {Blob | undefined} table
   * @param {boolean} isEdit Of the same text, so that the reader's choices still stand.
   */
  #open(table, isEdit) {
    this.#withdraw();
    if (!isEdit || !table) {
      this.#forgetChoices();
      this.#reader.close();
      this.#findings.replaceChildren();
      setText(this.#status, "");
    }
    if (!table) return;
    this.#reader.open(table);
    this.#refresh(isEdit);
  }

  #forgetChoices() {
    this.#options = {};
    this.#pools = false;
  }

  /** @type {import("./pickers.js").Choose} */
  #choose = ({ option, column }, choice) => {
    if (option === "sheet") this.#forgetChoices();
    if (option === "where") {
      const others = Object.entries(this.#options.where ?? {}).filter(([name]) => name !== column);
      this.#options.where = Object.fromEntries(
        choice === undefined ? others : [...others, [column, choice]],
      );
      this.#pools = choice === undefined;
    } else {
      if (option === "time" && this.#options.value === choice) delete this.#options.value;
      this.#options[option] = choice;
    }
    this.#refresh(false);
  };

  /** @param {boolean} isEdit */
  async #refresh(isEdit) {
    const { say, explain } = this.#host;
    const request = this.#withdraw();
    const timer = setTimeout(() => {
      if (request === this.#requests) setText(this.#status, say("data.busy"));
    }, SLOW_MS);
    const found = await this.#reader.preview(this.#options, this.#pools);
    clearTimeout(timer);
    if (request !== this.#requests) return;
    setText(this.#status, "");
    if (!found || !("pickers" in found)) {
      this.#findings.replaceChildren(fault(found ? explain(found) : say("data.unreadable")));
    } else if (isEdit && ["unknown-column", "no-match"].includes(found.refusal?.code ?? "")) {
      this.#forgetChoices(); // the edit took away what was chosen
      this.#refresh(false);
    } else {
      this.#show(found);
    }
  }

  /** @param {TablePreview} preview */
  #show(preview) {
    const host = this.#host;
    const { pickers, refusal, series } = preview;
    const asked = doubted(preview);
    const mayPool = (/** @type {TablePicker} */ { option }) =>
      option === "where" && !preview.isAcross;
    const settled = pickers.filter((picker) => picker !== asked);
    const focused = document.activeElement;
    const focusedKey = focused?.closest("[data-key]")?.getAttribute("data-key");
    const isTyping = focused instanceof HTMLTextAreaElement;
    const picture = element("div", { className: "picture" });
    const count = series?.count ?? 0;

    const grouped = (/** @type {number} */ number) => number.toLocaleString(host.app.language());
    const parts = [
      settled.length > 0 &&
        element(
          "div",
          { className: "pickers" },
          settled.map((picker) => field(host, picker, this.#choose, mayPool(picker))),
        ),
      asked && question(host, asked, this.#choose, mayPool(asked)),
      !asked && refusal && fault(host.explain(refusal)),
      count > MOST_POINTS &&
        fault(host.say("data.too-many", { count: grouped(count), limit: grouped(MOST_POINTS) })),
      ...(series?.warnings ?? []).map((each) =>
        element("p", { className: "warning" }, host.explain(each)),
      ),
      preview.headings.length > 0 &&
        element("div", { className: "columns" }, series && picture, previewTable(host, preview)),
    ];
    this.#findings.replaceChildren(...parts.filter((part) => part instanceof Node));
    if (series) this.#offer(preview, series, picture);

    if (isTyping) return;
    const same = settled.findIndex((picker) => keyOf(picker) === focusedKey);
    const next =
      this.#findings.querySelector(".question :is(input, button)") ??
      this.#findings.querySelectorAll(".pickers :is(input, select)")[same] ??
      (this.#series ? this.#actions[1] : this.#dialog.querySelector(".body"));
    if (next instanceof HTMLElement) next.focus();
  }

  /**
   * @param {TablePreview} preview
   * @param {NonNullable<TablePreview["series"]>} series
   * @param {HTMLElement} picture
   */
  #offer({ timeName, valueName, isAcross }, { t, values, count }, picture) {
    const { app, bindings, isDark } = this.#host;
    const rows = Object.values(this.#options.where ?? {}).map((text) => text.replace(/^\.+/, ""));
    const labels = this.#source.isPresentData ? {} : { t: timeName, y: valueName };
    const title = rows.join(", ") || (isAcross && valueName) || this.#source.title;
    const series = { t, values, count, title, labels };
    const { sentence, svg } = JSON.parse(
      bindings.describeSeries(
        JSON.stringify(series),
        app.language(),
        picture.clientWidth,
        PICTURE_HEIGHT,
        isDark(),
      ),
    );
    picture.append(element("img", { src: svgAddress(svg), alt: sentence }));
    setText(this.#status, sentence);
    if (count > MOST_POINTS) return;
    this.#series = series;
    for (const action of this.#actions) action.disabled = false;
  }

  /** @param {string} path */
  #use(path) {
    this.#host.choose(path, JSON.stringify(this.#series));
    this.#dialog.close();
  }
}

/** @param {string} text */
function fault(text) {
  return element("p", { className: "error", role: "alert" }, text);
}

/**
 * @param {Host} host
 * @param {File | string} [file] One that was dropped on the page, or a table that was pasted.
 */
export function showData(host, file) {
  new DataDialog(host, file);
}
