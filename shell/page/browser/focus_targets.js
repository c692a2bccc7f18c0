import { element } from "../dom.js";
import { Backdrop } from "./backdrop.js";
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

/**
 * Real elements over the canvas, so that the browser does text, focus and speech. Fields are its
 * own, with accents, paste and phone keyboards. The rest are unseen, and take only keys.
 */
export class FocusTargets {
  #app;
  #changed;
  #backdrop = new Backdrop();
  #textHeight = 0;
  /** @type {Map<string, {node: HTMLElement, last: string}>} */
  #shown = new Map();
  layer = element("div", { className: "stops" }, this.#backdrop.element);
  typing;

  /**
   * @param {App} app
   * @param {() => void} changed
   */
  constructor(app, changed) {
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
    }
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
    const height = this.#backdrop.update(field.value, stop.fault);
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
