// The descriptions of controls as ordinary HTML.
import { FIELD_PROPERTIES } from "../browser/typing.js";
import { button, labelled } from "../dialogs/dialog.js";
import { element } from "../dom.js";
import { canTypeset, formulaNode } from "../mathematics/formula.js";

/** @typedef {import("../laboratory.js").Host} Host */

/**
 * @param {Host} host
 * @param {string} path
 * @param {string} label
 * @param {Record<string, any>} [properties]
 */
export function action(host, path, label, properties) {
  return button(label, () => host.choose(path), { "data-control": path, ...properties });
}

/**
 * @param {Host} host
 * @param {string} path
 * @param {string} name
 * @param {ControlDescription["choices"]} choices
 */
export function chips(host, path, name, choices) {
  return element(
    "div",
    { className: "row chips", role: "group", "aria-label": name, "data-key": path },
    choices.map(({ value, label, on }) =>
      button(label, () => host.choose(path, value), {
        "data-control": `${path}=${value}`,
        "aria-pressed": on,
      }),
    ),
  );
}

/** @param {ControlDescription} control */
function field({ kind, path, name, text, placeholder, faulty, slider }) {
  return element(kind === "text" ? "textarea" : "input", {
    ...FIELD_PROPERTIES,
    rows: kind === "text" ? Math.min(text.split("\n").length + 1, 12) : undefined,
    value: text,
    placeholder,
    "data-path": path,
    "data-control": slider ? `${path}:field` : path,
    "aria-label": name,
    "aria-invalid": faulty,
    "aria-describedby": faulty ? "fault" : undefined,
  });
}

/**
 * @param {Host} host
 * @param {ControlDescription} control
 * @param {NonNullable<ControlDescription["slider"]>} slider
 */
function range({ app, redraw }, { path, name, text, placeholder }, { value, min, max, step }) {
  const endGesture = () => app.endGesture();
  return element("input", {
    type: "range",
    min,
    max,
    step: (5 * step).toPrecision(3), // an arrow key moves one step, so a hundred or so must cross it
    value: value ?? min,
    "data-control": path,
    "aria-label": name,
    "aria-valuetext": text || placeholder,
    oninput: (/** @type {{target: HTMLInputElement}} */ { target }) => {
      app.slide(path, target.valueAsNumber);
      redraw();
    },
    onpointerup: endGesture,
    onblur: endGesture,
  });
}

/**
 * @param {Host} host
 * @param {ControlDescription} control
 * @param {string} section Its title.
 * @returns {import("../dom.js").Child[]}
 */
function controlNodes(host, control, section) {
  const { kind, path, label, name, slider } = control;
  if (kind === "label") return [element("strong", {}, label)];
  if (kind === "button") return [element("div", { className: "row" }, action(host, path, label))];
  if (kind === "choice") {
    const caption = label !== "" && element("span", { className: "muted" }, label);
    return [caption, chips(host, path, name || section, control.choices)];
  }
  if (!slider) {
    const node = labelled(label, field(control));
    node.dataset.key = path;
    if (kind !== "text" || !control.formula || !canTypeset()) return [node];
    const frame = {
      className: "scrolls model",
      tabIndex: 0,
      role: "group",
      "aria-label": host.say("pane.formula"),
    };
    return [node, element("div", frame, formulaNode(control.formula, true))];
  }
  const caption = element("span", { className: "muted", "aria-hidden": "true" }, label);
  const parts = [caption, range(host, control, slider), field(control)];
  return [element("div", { className: "slider", "data-key": path }, parts)];
}

/**
 * @param {Host} host
 * @param {PageDescription} page
 */
export function sectionNodes(host, { sections, fault, faultPath }) {
  /** @type {(row: RowDescription, title: string) => HTMLElement} */
  const rowNode = ({ symbol, meaning, note, controls }, title) =>
    element(
      symbol ? "fieldset" : "div",
      { className: "stack", "data-key": symbol },
      symbol !== "" &&
        element("legend", {}, symbol, " ", element("span", { className: "muted" }, meaning)),
      controls.flatMap((control) => [
        ...controlNodes(host, control, title),
        control.kind === "text" &&
          control.path === faultPath &&
          element("p", { className: "error" }, fault),
      ]),
      note !== "" && element("p", { className: "muted" }, note),
    );
  return sections.map(({ title, rows }) =>
    element(
      "section",
      { className: "stack", "data-key": title },
      title !== "" && element("h2", {}, title),
      rows.map((row) => rowNode(row, title)),
    ),
  );
}
