const SCRIPT_TAG = '<script src="poplab.js"></script>';

/**
 * For an element's text or an attribute's value, in HTML or XML. Characters that XML forbids, and
 * line breaks, become spaces.
 * @param {string} text
 */
export function escapeMarkup(text) {
  const names = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replace(/[&<>"']/g, (sign) => Reflect.get(names, sign));
}

/**
 * The whole application as one HTML file.
 * @param {string} page The text of index.html.
 * @param {string} script The text of poplab.js, perhaps after that of poplab-mathematics.js.
 * @param {Record<string, string>} [settings] Each becomes a `meta` element, `poplab-NAME`.
 */
export function singleFile(page, script, settings = {}) {
  const metas = Object.entries(settings).map(
    ([name, value]) => `<meta name="poplab-${name}" content="${escapeMarkup(value)}" />`,
  );
  return page
    .replace("</head>", () => `${metas.join("")}</head>`)
    .replace(SCRIPT_TAG, () => `<script>${script}</script>`);
}
