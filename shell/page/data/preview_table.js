import { element } from "../dom.js";
import { columnLabel } from "./pickers.js";

/**
 * The first of the chosen rows, with the columns of times and values marked.
 * @param {import("../laboratory.js").Host} host
 * @param {TablePreview} preview
 */
export function previewTable(host, { headings, rows, rowCount, columnCount, isAcross }) {
  const { say } = host;
  const heading = (/** @type {TablePreview["headings"][number]} */ { name, role }) =>
    element(
      "th",
      { scope: "col", className: role },
      isAcross && role === "value" ? name : columnLabel(host, name),
      !isAcross &&
        (role === "time" || role === "value") &&
        element("small", {}, say(`data.${role}`)),
    );
  const row = (/** @type {string[]} */ cells) =>
    element(
      "tr",
      {},
      cells.map((text, i) => element("td", { className: headings[i].role }, text)),
    );
  // A single row of years reads better turned on its side, next to its figure.
  const turned = () =>
    headings.map(({ name, role }, i) =>
      element(
        "tr",
        {},
        element(
          "th",
          { scope: "row", className: "label" },
          role === "value" ? name : columnLabel(host, name),
        ),
        element("td", { className: role === "value" ? role : "" }, rows[0][i]),
      ),
    );
  const parts =
    isAcross && rowCount === 1
      ? [element("tbody", {}, turned())]
      : [
          element("thead", {}, element("tr", {}, headings.map(heading))),
          element("tbody", {}, rows.map(row)),
        ];
  const isCut = rows.length < rowCount || headings.length < columnCount;
  return element(
    "div",
    { className: "stack" },
    element(
      "div",
      { className: "glimpse scrolls", tabIndex: 0, role: "group", "aria-label": say("data.table") },
      element("table", {}, parts),
    ),
    element(
      "p",
      { className: "muted" },
      say(isCut ? "data.size-cut" : "data.size", { rows: rowCount, columns: columnCount }),
    ),
  );
}
