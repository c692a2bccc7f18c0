// What stands in the page until it has started, or if it cannot.
import { readOptions } from "./browser/address.js";
import { element } from "./dom.js";

const splash = /** @type {HTMLElement} */ (document.querySelector("#splash"));

/**
 * The one phrase that is not in web/view/languages, since those are inside the module that failed.
 * @type {Record<string, string>}
 */
const CANNOT_START = {
  en: "poplab could not start. Reload the page, or try a recent Chrome, Edge, Firefox or Safari.",
  pt: "Não foi possível iniciar o poplab. Recarregue a página ou use uma versão recente do Chrome, Edge, Firefox ou Safari.",
};

export function hideSplash() {
  splash.hidden = true;
}

/** @param {Error} error */
export function showFailure(error) {
  const codes = [readOptions().lang ?? "", ...navigator.languages].map((tag) =>
    tag.toLowerCase().replace(/[-_].*/, ""),
  );
  const lang = codes.find((code) => Object.keys(CANNOT_START).includes(code)) ?? "en";
  splash.hidden = false;
  splash.replaceChildren(
    element("p", { lang, role: "alert" }, CANNOT_START[lang]),
    element("small", {}, error.message),
  );
}
