// poplab-mathematics.js: Temml and a typeface for it, which no figure has to wait for.
import font from "poplab:math-font";
import temml from "temml";
import temmlStyles from "temml/dist/Temml-Local.css";
import { unpack } from "../bytes.js";
import { addStyles } from "../dom.js";

export async function start() {
  // Chromium sets fractions and brackets well only with a font that has a MATH table.
  document.fonts.add(await new FontFace("Poplab Math", await unpack(font)).load());
  // Temml's own font has only script letters, which nothing here uses.
  addStyles(temmlStyles.replace(/@font-face\s*{[^}]*}/g, ""));
}

/**
 * @param {string} latex
 * @param {HTMLElement} holder
 * @param {boolean} displayMode
 */
export function render(latex, holder, displayMode) {
  temml.render(latex, holder, { displayMode, throwOnError: true, trust: false });
}
