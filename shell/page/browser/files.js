import { element } from "../dom.js";
import { folded } from "../text.js";
import { ENOUGH_BYTES } from "./link.js";

/** Long enough for a browser to have asked where to save. */
const DOWNLOAD_LIFE_MS = 60_000;

/**
 * @param {string} title Made into the file's name.
 * @param {string} extension
 * @param {Blob} contents
 */
export function download(title, extension, contents) {
  const name = (folded(title).match(/[a-z0-9]+/g) ?? ["poplab"]).join("-").slice(0, 60);
  const href = URL.createObjectURL(contents);
  element("a", { href, download: `${name}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
}

/** @param {(file: File) => void} chosen */
export function askForFile(chosen) {
  const input = element("input", { type: "file" });
  input.onchange = () => input.files?.[0] && chosen(input.files[0]);
  input.click();
}

/**
 * @param {() => boolean} isWelcome
 * @param {(file: File) => void} dropped
 */
export function acceptDrops(isWelcome, dropped) {
  const { classList } = document.documentElement;
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault(); // or the browser would leave the page for the file
    classList.toggle("dropping", isWelcome());
  });
  addEventListener("dragleave", () => classList.remove("dropping"));
  addEventListener("drop", () => classList.remove("dropping"), { capture: true });
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    if (isWelcome()) dropped(file);
  });
}

/**
 * The text of a scenario file, as any editor may have saved it. Nothing for another kind of file.
 * @param {File} file
 */
export async function readScenario(file) {
  const read = async (/** @type {number} */ most) =>
    decode(new Uint8Array(await file.slice(0, most).arrayBuffer()));
  const isScenario = /\.json$/i.test(file.name) || /^\s*\{/.test(await read(256));
  return isScenario ? read(2 * ENOUGH_BYTES + 2) : undefined;
}

/** @param {Uint8Array} bytes */
function decode(bytes) {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
