// poplab.js: starts the page, and offers window.poplab.
import packedExamples from "poplab:examples";
import { regular, strong } from "poplab:fonts";
import packed from "poplab:wasm-xz";
import { findObstacle } from "./browser/obstacle.js";
import { tryWorkers } from "./compute/engines.js";
import { instantiate } from "./compute/instantiate.js";
import { scenarioText } from "./compute/refusal.js";
import { reportToPlatform } from "./course/scorm.js";
import { addStyles } from "./dom.js";
import { Laboratory } from "./laboratory.js";
import { hideSplash, showFailure } from "./splash.js";
import dataStyles from "./styles/data.css";
import dialogStyles from "./styles/dialogs.css";
import mathematicsStyles from "./styles/mathematics.css";
import pageStyles from "./styles/page.css";
import plainStyles from "./styles/plain.css";
import sheetStyles from "./styles/sheet.css";
import { unpackXz } from "./xz.js";

addStyles(pageStyles + sheetStyles + dialogStyles + dataStyles + plainStyles + mathematicsStyles);

/** @type {Laboratory | undefined} */
let laboratory;

async function start() {
  const obstacle = findObstacle();
  if (obstacle) throw new Error(`poplab cannot run here: ${obstacle}.`);
  const [module, regularFont, strongFont, examples] = await Promise.all([
    unpackXz(packed).then((bytes) => WebAssembly.compile(bytes)),
    unpackXz(regular),
    unpackXz(strong),
    unpackXz(packedExamples),
    tryWorkers(),
  ]);
  const [bindings, ...faces] = await Promise.all([
    instantiate(module),
    new FontFace("Poplab Text", regularFont).load(),
    new FontFace("Poplab Text", strongFont, { weight: "600" }).load(),
  ]);
  for (const face of faces) document.fonts.add(face);
  const course = JSON.parse(new TextDecoder().decode(examples));
  const app = new bindings.App(regularFont, strongFont);
  laboratory = new Laboratory(app, course, { bindings, module });
  hideSplash();
  await laboratory.start();
  return laboratory;
}

const started = start();
started.catch(showFailure);
reportToPlatform(
  started.then(
    (running) => running.result() !== null,
    () => false,
  ),
);

Object.assign(window, {
  poplab: {
    ready: started.then(() => {}),
    scenario: () => laboratory?.scenario() ?? null,
    result: () => laboratory?.result() ?? null,
    /** @param {object | string} scenario */
    load: async (scenario) => (laboratory ?? (await started)).load(scenarioText(scenario)),
    link: () => laboratory?.link() ?? location.href,
    controls: () => laboratory?.controls() ?? [],
  },
});
