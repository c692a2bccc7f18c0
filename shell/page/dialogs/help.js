import { element } from "../dom.js";
import { openDialog } from "./dialog.js";
import { EQUATIONS } from "./help_equations.js";

const KEYS = {
  "Tab, Shift+Tab": "help.key-tab",
  "← →": "help.key-slider",
  "← → ↑ ↓, + −, 0": "help.key-figure",
  "Ctrl+Z, Ctrl+Y": "help.key-undo",
};

/** @param {import("../laboratory.js").Host} host */
export function showHelp(host) {
  const { say } = host;
  /** @type {(entry: [string, Record<string, string>]) => HTMLElement[]} */
  const part = ([heading, rows]) => [
    element("h3", {}, say(heading)),
    element(
      "table",
      { className: "reference" },
      Object.entries(rows).map(([example, key]) =>
        element(
          "tr",
          {},
          element("td", {}, element("code", {}, example)),
          element("td", {}, say(key)),
        ),
      ),
    ),
  ];
  openDialog(host, {
    name: "help",
    title: say("help.title"),
    wide: true,
    body: [
      element("p", {}, say("help.lead")),
      ...Object.entries(EQUATIONS).flatMap(part),
      element("p", {}, say("help.numbers")),
      ...part(["help.keyboard", KEYS]),
    ],
  });
}
