import { element } from "../dom.js";
import { folded } from "../text.js";

const MOST_SHOWN = 50;
let boxes = 0;

/**
 * Those that have every word of the query, in any case and with or without accents. The ones that
 * start with it come first, the shortest of them at the top.
 * @param {string[]} labels Already folded.
 * @param {string} query
 */
function search(labels, query) {
  const words = folded(query).trim().split(/\s+/);
  const found = [...labels.keys()].filter((i) => words.every((word) => labels[i].includes(word)));
  const phrase = words.join(" ");
  const starts = (/** @type {number} */ i) => labels[i].startsWith(phrase);
  const byLength = (/** @type {number} */ a, /** @type {number} */ b) =>
    labels[a].length - labels[b].length;
  return [...found.filter(starts).sort(byLength), ...found.filter((i) => !starts(i))];
}

/**
 * A combobox for choosing among thousands.
 * @param {import("../laboratory.js").Host["say"]} say
 * @param {object} parts
 * @param {string} parts.label
 * @param {string[]} parts.labels Of the choices.
 * @param {number} parts.chosen Its index, or -1.
 * @param {boolean} parts.staysOpen
 * @param {(index: number) => void} parts.choose
 */
export function searchBox(say, { label, labels, chosen, staysOpen, choose }) {
  const id = `choices-${boxes++}`;
  /** @type {string[] | undefined} */
  let foldedLabels;
  /** @type {number[]} */
  let shown = [];
  let active = 0;

  const list = element("div", { id, role: "listbox", "aria-label": label, tabIndex: -1 });
  const more = element("p", { className: "muted", role: "status" });
  const drawer = element("div", { className: staysOpen ? "drawer" : "drawer floats" }, list, more);
  const input = element("input", {
    type: "text",
    role: "combobox",
    value: labels[chosen] ?? "",
    placeholder: say("data.search"),
    autocomplete: "off",
    spellcheck: false,
    "aria-label": label,
    "aria-controls": id,
    "aria-autocomplete": "list",
  });

  /** @param {boolean} isOpen */
  const setOpen = (isOpen) => {
    drawer.hidden = !isOpen;
    input.setAttribute("aria-expanded", String(isOpen));
  };
  /** @param {number} place */
  const activate = (place) => {
    active = Math.max(0, Math.min(place, shown.length - 1));
    for (const [i, option] of [...list.children].entries())
      option.setAttribute("aria-selected", String(i === active));
    input.setAttribute("aria-activedescendant", list.children[active]?.id ?? "");
  };
  /** @param {string} query */
  const show = (query) => {
    const found = query ? search((foldedLabels ??= labels.map(folded)), query) : [...labels.keys()];
    shown = found.slice(0, MOST_SHOWN);
    list.replaceChildren(
      ...shown.map((i) =>
        element("div", { id: `${id}-${i}`, role: "option", onclick: () => choose(i) }, labels[i]),
      ),
    );
    list.hidden = shown.length === 0;
    list.scrollTop = 0;
    const count = found.length - shown.length;
    more.textContent = list.hidden
      ? say("data.no-match")
      : count
        ? say("data.more", { count })
        : "";
    activate(0);
    setOpen(true);
  };

  input.oninput = () => show(input.value);
  input.onclick = () => {
    if (!drawer.hidden) return;
    input.select();
    show("");
  };
  input.onblur = () => {
    if (staysOpen) return;
    input.value = labels[chosen] ?? "";
    setOpen(false);
  };
  input.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && drawer.hidden) show("");
    else if (drawer.hidden) return;
    else if (step) activate(active + step);
    else if (event.key === "Enter" && shown.length > 0) choose(shown[active]);
    else if (event.key === "Escape" && !staysOpen) setOpen(false);
    else return;
    event.preventDefault();
    list.children[active]?.scrollIntoView({ block: "nearest" });
  };
  drawer.onmousedown = (event) => event.preventDefault(); // the field keeps the focus

  if (staysOpen) show("");
  else setOpen(false);
  return element("div", { className: "search" }, input, drawer);
}
