import { isFramed } from "../browser/address.js";
import { element } from "../dom.js";

/** @typedef {import("../laboratory.js").Host} Host */
/** @typedef {import("../dom.js").Child} Child */

/**
 * Shows a modal dialog in place of any other. It leaves the page when it closes.
 * @param {Host} host
 * @param {{name: string, title: string, body: Child[], footer?: Child[], wide?: boolean}} parts
 */
export function openDialog({ say }, { name, title, body, footer, wide }) {
  closeDialog();
  const dismiss = button("×", () => dialog.close(), {
    className: "dismiss",
    "aria-label": say("action.close"),
  });
  const dialog = element(
    "dialog",
    { className: wide ? "sheet wide" : "sheet", "data-name": name, "aria-label": title },
    element("div", { className: "head" }, element("h2", {}, title), dismiss),
    element("div", { className: "body", tabIndex: 0, role: "group", "aria-label": title }, body),
    footer && element("div", { className: "foot" }, footer),
  );
  dialog.addEventListener("close", () => dialog.remove());
  // A stray press beside the dialog must not throw away a table that was typed or pasted into it.
  const holdsText = () =>
    [...dialog.querySelectorAll("textarea")].some((field) => field.value && !field.readOnly);
  // Only a press that also began on the backdrop: selecting text may end there.
  let isFromBackdrop = false;
  dialog.addEventListener("pointerdown", ({ target }) => (isFromBackdrop = target === dialog));
  dialog.addEventListener("click", ({ target }) => {
    if (isFromBackdrop && target === dialog && !holdsText()) dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export function closeDialog() {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
}

/**
 * @param {string} label
 * @param {() => void} onclick
 * @param {Record<string, any>} [properties] `className: "primary"` marks the main action.
 */
export function button(label, onclick, properties = {}) {
  return element("button", { type: "button", onclick, ...properties }, label);
}

/**
 * A control under its label.
 * @param {string} label
 * @param {HTMLElement} control
 */
export function labelled(label, control) {
  return element("label", { className: "field" }, element("span", {}, label), control);
}

/**
 * @param {[value: string, label: string][]} options
 * @param {string} value
 * @param {(value: string) => void} chosen
 */
export function select(options, value, chosen) {
  const made = element(
    "select",
    { value, onchange: () => chosen(made.value) },
    options.map(([each, label]) => element("option", { value: each }, label)),
  );
  return made;
}

/**
 * A checkbox or a radio button, beside its label.
 * @param {string} label
 * @param {Record<string, any>} properties Of the input.
 */
export function tickBox(label, properties) {
  const input = element("input", { type: "checkbox", ...properties });
  return element("label", { className: "tick" }, input, label);
}

/**
 * A sandbox may drop a download without a word, and the page cannot tell.
 * @param {Host} host
 */
export function downloadCaveat({ say }) {
  const isSandboxed = isFramed && window.origin === "null";
  return isSandboxed && element("p", { className: "muted" }, say("share.sandboxed"));
}
