// The Table and the Mathematics as HTML, for both views and for a dialog.
import { copyButton } from "../browser/clipboard.js";
import { openDialog } from "../dialogs/dialog.js";
import { element } from "../dom.js";
import { formulaNode } from "./formula.js";

/** @typedef {import("../laboratory.js").Host} Host */

/** @type {(label: string, child: HTMLElement) => HTMLElement} */
const scrolling = (label, child) =>
  element("div", { className: "scrolls", tabIndex: 0, role: "group", "aria-label": label }, child);

/** @param {TableDescription} table */
function tableNode({ caption, headings, rows }) {
  const heading = (/** @type {string} */ text, scope = "col") => element("th", { scope }, text);
  const top = element(
    "tr",
    {},
    headings.map((text) => heading(text)),
  );
  const body = rows.map(([first, ...rest]) =>
    element(
      "tr",
      {},
      heading(first, "row"),
      rest.map((cell) => element("td", {}, cell)),
    ),
  );
  const parts = [
    element("caption", {}, caption),
    element("thead", {}, top),
    element("tbody", {}, body),
  ];
  return scrolling(caption || headings[0], element("table", { className: "values" }, parts));
}

/**
 * @param {Host} host
 * @param {PaneDescription["paragraphs"][number]} paragraph
 */
function paragraphNode({ say }, { kind, text }) {
  if (kind === "heading") return element("h3", {}, text);
  if (kind === "formula") return scrolling(say("pane.formula"), formulaNode(text, true));
  const parts = text.split("$").map((part, index) => (index % 2 ? formulaNode(part, false) : part));
  return element("p", {}, parts);
}

/**
 * @param {Host} host
 * @param {string} description What `app.pane` gives.
 */
export function paneNode(host, description) {
  /** @type {PaneDescription} */
  const { paragraphs, tables, warnings, latex, stale } = JSON.parse(description);
  return element(
    "div",
    { className: "stack working" },
    stale && element("p", { className: "warning" }, host.say("export.stale")),
    warnings.map((warning) => element("p", { className: "warning" }, warning)),
    paragraphs.map((paragraph) => paragraphNode(host, paragraph)),
    tables.map(tableNode),
    latex === ""
      ? element("p", { className: "muted" }, host.say("pane.no-table"))
      : element(
          "div",
          { className: "row" },
          copyButton(host, host.say("pane.copy"), () => latex),
        ),
  );
}

/**
 * Where the screen has no room for it beside the figure.
 * @param {"table" | "mathematics"} name
 * @returns {(host: Host) => void}
 */
export const paneDialog = (name) => (host) =>
  openDialog(host, {
    name,
    title: host.say(`pane.${name}`),
    body: [paneNode(host, host.app.pane(name))],
    wide: true,
  });
