import { element } from "../dom.js";
import { canTypeset } from "../mathematics/formula.js";
import { paneNode } from "../mathematics/panes.js";
import { patchChildren } from "../plain/patch.js";
import { Backdrop } from "./backdrop.js";
import { TypesetModel } from "./typeset_model.js";
import { FIELD_PROPERTIES, Typing } from "./typing.js";

const MOVING_KEYS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"];
const JUMPING_KEYS = ["Home", "End", "PageUp", "PageDown"];
/** @type {Record<string, string[]>} */
const KEYS = {
  slider: [...MOVING_KEYS, ...JUMPING_KEYS],
  region: ["ArrowUp", "ArrowDown", ...JUMPING_KEYS],
  figure: [...MOVING_KEYS, "+", "=", "-", "0", "Enter", "Escape"],
};
const ROLES = { slider: "slider", region: "group", figure: "application" };
const FINGER_HEIGHT = 44;

/** @type {(element: HTMLElement, stop: Stop) => void} */
function place({ style }, { box, clip }) {
  const [x, y, width, height] = [box.x, box.y, box.width, box.height].map(Math.round);
  const insets = [
    clip.y - y,
    x + width - clip.x - clip.width,
    y + height - clip.y - clip.height,
    clip.x - x,
  ].map((inset) => `${Math.max(inset, -4)}px`);
  style.cssText = `left:${x}px;top:${y}px;width:${width}px;height:${height}px;clip-path:inset(${insets.join(" ")})`;
}

/** The browser scrolls it and selects its text, so the canvas must not hear of that. */
function paneHolder() {
  const holder = element("div", { className: "sheet pane", role: "group", tabIndex: 0 });
  for (const type of ["pointerdown", "wheel", "touchmove", "touchend"])
    holder.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  return holder;
}

/**
 * Real elements over the canvas, so that the browser does text, focus and speech. Fields are its
 * own, with accents, paste and phone keyboards. The rest are unseen, and take only keys.
 */
export class FocusTargets {
  #host;
  #app;
  #changed;
  #backdrop = new Backdrop();
  #typeset = new TypesetModel();
  #textHeight = 0;
  /** @type {Map<string, {node: HTMLElement, last: string, content?: string}>} */
  #shown = new Map();
  layer = element("div", { className: "stops" }, this.#typeset.element, this.#backdrop.element);
  typing;

  /** @param {import("../laboratory.js").Host} host */
  constructor(host) {
    const { app, redraw: changed } = (this.#host = host);
    this.#app = app;
    this.#changed = changed;
    this.typing = new Typing(this.layer, app, changed);
    this.layer.addEventListener("focusin", () => this.revealFocused());
  }

  revealFocused() {
    const { path, control } = /** @type {HTMLElement} */ (document.activeElement)?.dataset ?? {};
    this.#app.reveal(path ?? control ?? "");
    this.#changed();
  }

  /** @param {Stop[]} stops */
  update(stops) {
    const wanted = new Map(stops.map((stop) => [`${stop.role} ${stop.path}`, stop]));
    for (const [key, { node }] of this.#shown) {
      if (wanted.has(key)) continue;
      this.#shown.delete(key);
      node.remove();
    }
    this.#backdrop.element.hidden = !stops.some((stop) => stop.multiline);
    if (this.#backdrop.element.hidden) this.#typeset.element.classList.remove("shown");
    /** @type {Element} */
    let previous = this.#backdrop.element;
    for (const [key, stop] of wanted) {
      const shown = this.#shown.get(key) ?? { node: this.#create(stop), last: "" };
      const { node } = shown;
      this.#shown.set(key, shown);
      // In order, for the Tab key. Moving the focused element would blur it.
      if (previous.nextSibling !== node && node !== document.activeElement) previous.after(node);
      previous = node;
      const state = JSON.stringify(stop);
      if (state !== shown.last) describe(node, stop);
      shown.last = state;
      if (stop.role === "field") this.#fill(/** @type {HTMLInputElement} */ (node), stop);
      if (stop.role === "pane") this.#fillPane(shown, stop.path);
    }
  }

  /**
   * @param {{node: HTMLElement, content?: string}} pane
   * @param {string} name
   */
  #fillPane(pane, name) {
    const description = this.#app.pane(name);
    const content = canTypeset() + description;
    if (content === pane.content) return;
    pane.content = content;
    patchChildren(pane.node, element("div", {}, paneNode(this.#host, description)), () => false);
  }

  /** @param {Stop} stop */
  #create({ role, path, multiline }) {
    /** @type {(name: string) => void} */
    const send = (name) => {
      this.#app.key(path, name);
      this.#changed();
    };
    if (role === "button")
      return element("button", { "data-control": path, onclick: () => send("Enter") });
    if (role === "pane") return paneHolder();
    if (role === "field") {
      const field = element(multiline ? "textarea" : "input", {
        ...FIELD_PROPERTIES,
        "data-path": path,
      });
      if (multiline) field.onscroll = () => (this.#backdrop.element.scrollTop = field.scrollTop);
      return field;
    }
    return element("div", {
      "data-control": path,
      role: ROLES[role],
      tabIndex: 0,
      onblur: () => send(role === "figure" ? "Escape" : "Blur"),
      onkeydown: (/** @type {KeyboardEvent} */ event) => {
        const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
        if (ctrlKey || metaKey || altKey || !KEYS[role].includes(key)) return;
        event.preventDefault();
        send(shiftKey && MOVING_KEYS.includes(key) ? `Shift+${key}` : key);
      },
    });
  }

  /**
   * @param {HTMLInputElement} field
   * @param {Stop} stop
   */
  #fill(field, stop) {
    if (field.value !== stop.text && !this.typing.holds(field)) field.value = stop.text;
    if (!stop.multiline) return;
    place(this.#backdrop.element, stop);
    place(this.#typeset.element, stop);
    this.#typeset.update(stop, field === document.activeElement);
    const height = Math.max(this.#backdrop.update(field.value, stop.fault), this.#typeset.height);
    if (height === this.#textHeight) return;
    this.#textHeight = height;
    this.#app.setTextHeight(height);
    this.#changed();
  }
}

/**
 * @param {HTMLElement} node
 * @param {Stop} stop
 */
function describe(node, stop) {
  place(node, stop);
  const attributes = {
    "aria-label": stop.name,
    ...(stop.role === "button" && { "aria-pressed": stop.pressed, "aria-disabled": !stop.enabled }),
    ...(stop.role === "field" && { "aria-invalid": stop.faulty, placeholder: stop.placeholder }),
    ...(stop.role === "slider" && {
      "aria-valuemin": stop.min,
      "aria-valuemax": stop.max,
      "aria-valuenow": stop.value ?? stop.min,
      "aria-valuetext": stop.text || stop.placeholder,
    }),
  };
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) node.setAttribute(name, String(value));
  node.classList.toggle("tall", stop.box.height >= FINGER_HEIGHT);
}
