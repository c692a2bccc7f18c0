import { element } from "../dom.js";

const MOST_KEPT = 200;
/** Null in a single file, whose script is inside it. */
const pageScript = /** @type {HTMLScriptElement | null} */ (document.currentScript)?.src;

/** @type {typeof import("./typesetter.js") | undefined} */
let typesetter;
/** @type {Promise<void> | undefined} */
let loading;
/** @type {Map<string, HTMLElement>} */
const kept = new Map();

export const canTypeset = () => typesetter !== undefined;

/** A classic script is the one thing that a sandboxed frame may still load. */
function fetchScript() {
  return new Promise((onload, onerror) => {
    const src = new URL("poplab-mathematics.js", pageScript).href;
    document.head.append(element("script", { src, onload, onerror }));
  });
}

/** It never rejects: without the typesetter, a formula is shown as its LaTeX. */
export function loadTypesetter() {
  return (loading ??= (async () => {
    if (!window.poplabMathematics) await fetchScript();
    const loaded = window.poplabMathematics?.();
    await loaded?.start();
    typesetter = loaded;
  })().catch(() => {}));
}

/**
 * @param {string} latex
 * @param {boolean} isDisplayed On a line of its own.
 * @returns {HTMLElement}
 */
export function formulaNode(latex, isDisplayed) {
  const key = `${isDisplayed} ${latex}`;
  if (!typesetter) return element("code", {}, latex);
  let node = kept.get(key);
  if (!node) {
    if (kept.size >= MOST_KEPT) kept.clear();
    node = element("span", { className: "formula", "data-key": key, "data-own": "" });
    try {
      typesetter.render(latex, node, isDisplayed);
    } catch {
      node = element("code", {}, latex);
    }
    kept.set(key, node);
  }
  return /** @type {HTMLElement} */ (node.cloneNode(true));
}
