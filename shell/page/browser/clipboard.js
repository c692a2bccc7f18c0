import { button } from "../dialogs/dialog.js";
import { element } from "../dom.js";

const COPIED_MS = 2000;

/**
 * A frame may be denied the clipboard, but not the older way. If that fails too, the text stays
 * selected in its field, or in a new one beside the button.
 * @param {string} text
 * @param {HTMLElement} pressed
 * @param {HTMLInputElement | HTMLTextAreaElement} [shown]
 */
function copyBySelection(text, pressed, shown) {
  const field = shown ?? element("textarea", { value: text, readOnly: true });
  if (!shown) pressed.after(field);
  field.select();
  const isCopied = document.execCommand("copy");
  if (isCopied && !shown) {
    field.remove();
    pressed.focus();
  }
  return isCopied;
}

/**
 * @param {import("../laboratory.js").Host} host
 * @param {string} label
 * @param {() => string} text
 * @param {HTMLInputElement | HTMLTextAreaElement} [field] One that already shows the text.
 */
export function copyButton({ say }, label, text, field) {
  /** @param {Event} [event] */
  async function copy(event) {
    // The plain view may have moved this handler to an older button.
    const pressed = /** @type {HTMLElement} */ (event?.currentTarget);
    const viaSelection = () => copyBySelection(text(), pressed, field);
    const isCopied = await (navigator.clipboard?.writeText(text()).then(() => true, viaSelection) ??
      viaSelection());
    pressed.textContent = say(isCopied ? "share.copied" : "share.copy-yourself");
    setTimeout(() => (pressed.textContent = label), COPIED_MS);
  }
  return button(label, copy, { "aria-live": "polite" });
}
