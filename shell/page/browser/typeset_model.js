import { element } from "../dom.js";
import { canTypeset, formulaNode } from "../mathematics/formula.js";

const LARGEST_PX = 18;
const SMALLEST_PX = 11;
const MARGINS_PX = 20;
const TALLEST_PX = 260;

/** Lies over the equations while they are not being edited, and lets a press through to them. */
export class TypesetModel {
  #sheet = element("div");
  element = element("div", { className: "typeset", "aria-hidden": "true" }, this.#sheet);
  #measured = "";
  #fits = false;
  /** That the field needs. A text with a fault keeps the last, so that nothing jumps as one types. */
  height = 0;

  /**
   * @param {Stop} stop
   * @param {boolean} isEdited
   */
  update({ formula, faulty, box }, isEdited) {
    const key = `${box.width} ${formula}`;
    if (formula && canTypeset() && key !== this.#measured) {
      this.#measured = key;
      this.#fit(formula, box.width - MARGINS_PX);
    }
    this.element.classList.toggle("shown", this.#fits && !!formula && !faulty && !isEdited);
  }

  /**
   * @param {string} formula
   * @param {number} room
   */
  #fit(formula, room) {
    const sheet = this.#sheet;
    sheet.replaceChildren(formulaNode(formula, true));
    sheet.style.fontSize = `${LARGEST_PX}px`;
    const shrink = Math.min(
      1,
      room / sheet.offsetWidth,
      (TALLEST_PX - MARGINS_PX) / sheet.offsetHeight,
    );
    this.#fits = LARGEST_PX * shrink >= SMALLEST_PX && sheet.querySelector("math") !== null;
    sheet.style.fontSize = `${LARGEST_PX * shrink}px`;
    this.height = this.#fits ? sheet.offsetHeight + MARGINS_PX : 0;
  }
}
