import { askForFile } from "../browser/files.js";
import { button } from "../dialogs/dialog.js";
import { element } from "../dom.js";

const TYPING_PAUSE_MS = 250;
/** A browser is slow to lay out more than this in a text field, so it is taken as a file. */
const LONGEST_TEXT = 100_000;

/**
 * The scenario's data as a table to edit. Among commas, a dot can only be decimal.
 * @param {import("../laboratory.js").Host} host
 */
function presentTable({ scenario, say }) {
  const { t, values } = scenario()?.data ?? {};
  if (!Array.isArray(t) || !Array.isArray(values)) return "";
  const rows = t.map((time, i) => `${time}, ${values[i]}\n`);
  return `${say("data.time")}, ${say("data.value")}\n${rows.join("")}`;
}

/** Where a table comes from: a file that is dropped or chosen, or text that is pasted or typed. */
export class Source {
  element = element("div", { className: "source stack" });
  /** The file's name without its extension; nothing for text. */
  title = "";
  /** The text is the scenario's own data, perhaps edited, so its header names nothing. */
  isPresentData = false;
  #host;
  #changed;
  #text;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {import("../laboratory.js").Host} host
   * @param {(table: Blob | undefined, isEdit: boolean) => void} changed
   * @param {() => void} typing Hears of each key at once; `changed` waits for a pause.
   */
  constructor(host, changed, typing) {
    this.#host = host;
    this.#changed = changed;
    this.#text = element("textarea", {
      rows: 5,
      wrap: "off",
      spellcheck: false,
      autocapitalize: "off",
      placeholder: host.say("data.example"),
      oninput: () => {
        typing();
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => this.#readText(true), TYPING_PAUSE_MS);
      },
    });
  }

  /** @param {File | string} [given] A file, or text that was pasted. */
  start(given) {
    if (given instanceof File) return this.#takeFile(given);
    const text = given ?? presentTable(this.#host);
    this.isPresentData = !given && text !== "";
    if (text.length > LONGEST_TEXT)
      return this.#take(new Blob([text]), given ? "data.pasted" : "data.present");
    this.#text.value = text;
    this.#offerChoice();
  }

  stop() {
    clearTimeout(this.#timer);
  }

  /** Takes a paste anywhere in the dialog, except in a field for searching. */
  paste = (/** @type {ClipboardEvent} */ event) => {
    if (event.target instanceof HTMLInputElement) return;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const file = event.clipboardData?.files[0];
    const { value, selectionStart, selectionEnd } = this.#text;
    // Another table takes the place of the scenario's own, and is not spliced into it.
    const isInField =
      event.target === this.#text && !(this.isPresentData && text.trim().includes("\n"));
    if (!isInField || selectionEnd - selectionStart === value.length) this.isPresentData = false;
    // A spreadsheet copies a picture of its cells along with their text.
    if (text === "" && file) this.#takeFile(file);
    else if (text.length > LONGEST_TEXT) this.#take(new Blob([text]), "data.pasted");
    else if (isInField || text === "") return;
    else {
      this.#text.value = text;
      this.#offerChoice();
    }
    event.preventDefault();
  };

  /** @param {boolean} isEdit */
  #readText(isEdit) {
    const text = this.#text.value;
    if (!text.startsWith(this.#host.say("data.time"))) this.isPresentData = false;
    this.#changed(text.trim() === "" ? undefined : new Blob([text]), isEdit);
  }

  /** @param {File} file */
  #takeFile(file) {
    this.isPresentData = false;
    this.#take(file);
    this.title = file.name.replace(/\.\w+$/, "");
  }

  /**
   * @param {Blob} table
   * @param {string} [phrase] What to call it, if it is not a file.
   */
  #take(table, phrase = "") {
    const { say } = this.#host;
    this.stop();
    this.title = "";
    const other = button(say("data.other"), () => {
      this.#offerChoice();
      this.element.querySelector("button")?.focus();
    });
    const name = table instanceof File ? table.name : say(phrase);
    this.element.replaceChildren(
      element("div", { className: "file" }, element("strong", {}, name), other),
    );
    this.#changed(table, false);
  }

  #offerChoice() {
    const { say } = this.#host;
    this.title = "";
    const choose = () => askForFile((file) => this.#takeFile(file));
    this.element.replaceChildren(
      element(
        "div",
        { className: "columns" },
        element(
          "div",
          { className: "drop" },
          button(say("data.choose"), choose),
          element("p", { className: "for-mouse" }, say("data.drop")),
          element("p", { className: "muted" }, say("data.formats")),
        ),
        element("label", { className: "field" }, element("span", {}, say("data.type")), this.#text),
      ),
    );
    this.#readText(false);
  }
}
