// What stands in the page until it has started, or if it cannot. In ES5, like all that early.js imports.
/* eslint-disable no-var */
import { findObstacle } from "./browser/obstacle.js";

var splash = /** @type {HTMLElement} */ (document.querySelector("#splash"));

/**
 * The only phrases that are not in web/view/languages, since those are inside the module that failed.
 * @type {Record<string, Record<string, string>>}
 */
var PHRASES = {
  en: {
    failed: "poplab could not start. Reload the page, or try another browser.",
    "too-old":
      "This browser is too old for poplab, which needs Safari or iOS 16.4, Chrome 103, Firefox 113, or a later version. Update it, or use another device.",
    "switched-off":
      "poplab needs WebAssembly, which is switched off in this browser, perhaps by a security setting such as Lockdown Mode. Allow it for this site, or use another browser.",
    forbidden:
      "This site’s content security policy forbids WebAssembly, which poplab needs. Its administrator can allow it by adding 'wasm-unsafe-eval' to script-src.",
  },
  pt: {
    failed: "Não foi possível iniciar o poplab. Recarregue a página ou use outro navegador.",
    "too-old":
      "Este navegador é antigo demais para o poplab, que precisa do Safari ou iOS 16.4, do Chrome 103, do Firefox 113 ou de uma versão mais recente. Atualize-o ou use outro aparelho.",
    "switched-off":
      "O poplab precisa de WebAssembly, que está desativado neste navegador, talvez por uma opção de segurança como o Modo de Bloqueio. Ative-o para este site ou use outro navegador.",
    forbidden:
      "A política de segurança de conteúdo deste site proíbe WebAssembly, de que o poplab precisa. Quem administra o site pode permiti-lo acrescentando 'wasm-unsafe-eval' a script-src.",
  },
};

/** That of the address, of a downloaded view, or of the browser. */
function language() {
  var builtIn = document.querySelector("meta[name=poplab-address]");
  var options = location.hash + "&" + (builtIn ? builtIn.getAttribute("content") : "");
  var asked = /[#&]lang=([^&]*)/.exec(options);
  var tags = [asked ? asked[1] : ""].concat(navigator.languages || navigator.language);
  for (var i = 0; i < tags.length; i++) {
    var code = tags[i].toLowerCase().replace(/[-_].*/, "");
    if (Object.keys(PHRASES).indexOf(code) >= 0) return code;
  }
  return "en";
}

/**
 * @param {string} key
 * @param {string} detail
 */
function show(key, detail) {
  splash.hidden = false;
  splash.textContent = "";
  var message = splash.appendChild(document.createElement("p"));
  message.setAttribute("role", "alert");
  message.lang = language();
  message.textContent = PHRASES[message.lang][key];
  splash.appendChild(document.createElement("small")).textContent = detail;
}

export function hideSplash() {
  splash.hidden = true;
}

/** Says why the page cannot run here, and gives that reason, if there is one. */
export function showObstacle() {
  var obstacle = findObstacle();
  if (obstacle) show(obstacle, "");
  return obstacle;
}

/** @param {Error} error */
export function showFailure(error) {
  if (!showObstacle()) show("failed", error.message);
}
