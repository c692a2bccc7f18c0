// A figure as SVG with a sentence and tables, and its tools.
import { tickBox } from "../dialogs/dialog.js";
import { element } from "../dom.js";
import { paneNode } from "../mathematics/panes.js";
import { action, chips } from "./controls.js";

/** @typedef {import("../laboratory.js").Host} Host */

/**
 * The mathematics is worked out only while it is open.
 * @param {Host} host
 * @param {"table" | "mathematics"} name
 * @param {string} label
 */
function foldedPane(host, name, label) {
  const isOpen = document.querySelector(`details[data-key="${name}"][open]`) !== null;
  return element(
    "details",
    { "data-key": name, ontoggle: host.redraw },
    element("summary", {}, label),
    (isOpen || name === "table") && paneNode(host, host.app.pane(name)),
  );
}

/**
 * @param {Host} host
 * @param {FigureDescription["frames"]} frames
 */
function momentNode({ app, say, redraw }, frames) {
  const shown = Math.max(
    0,
    frames.findIndex(({ on }) => on),
  );
  return element(
    "div",
    { className: "slider" },
    element("span", { className: "muted", "aria-hidden": "true" }, say("picture.moment")),
    element("input", {
      type: "range",
      max: frames.length - 1,
      value: shown,
      "data-control": "figure.time",
      "aria-label": say("picture.moment"),
      "aria-valuetext": frames[shown].label,
      oninput: (/** @type {{target: HTMLInputElement}} */ { target }) => {
        app.setMoment(frames[target.valueAsNumber].moment);
        redraw();
      },
    }),
    element("strong", {}, frames[shown].label),
  );
}

/**
 * The picture itself goes into the element of the class `picture`.
 * @param {Host} host
 * @param {FigureDescription} figure
 */
export function figureNodes(host, figure) {
  const { say } = host;
  const tabs = figure.tabs.map((tab) => ({ ...tab, on: tab.value === figure.name }));
  const tools = element(
    "div",
    { className: "row chips" },
    action(host, "figure.log", say("action.log-hint"), { "aria-pressed": figure.logarithmic }),
    host.embed() !== "figure" &&
      action(host, "figure.pin", say("action.pin"), {
        "aria-pressed": figure.pinned,
        title: say("action.pin-hint"),
      }),
    figure.moved && action(host, "figure.reset", say("action.reset")),
  );
  return [
    element("h2", { className: tabs.length > 1 ? "unseen" : "" }, figure.title),
    tabs.length > 1 && chips(host, "view.figure", say("picture.choose"), tabs),
    element("div", { className: "picture", "data-control": "figure", "data-own": "" }),
    figure.frames.length > 1 && momentNode(host, figure.frames),
    element("p", { className: "muted" }, figure.sentence),
    element(
      "div",
      { className: "row legend", role: "group", "aria-label": say("picture.curves") },
      figure.legend.map(({ path, label, on }) =>
        tickBox(label, {
          checked: on,
          "data-control": `${path}=${label}`,
          onchange: () => host.choose(path, label),
        }),
      ),
    ),
    tools,
    foldedPane(host, "table", say("picture.table")),
    !host.embed() && foldedPane(host, "mathematics", say("pane.mathematics")),
  ];
}
