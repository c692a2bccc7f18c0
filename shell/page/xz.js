import { XzReadableStream } from "xz-decompress";
import { fromBase64 } from "./bytes.js";

/**
 * For what the build packs tightly: the page's module, its typeface and its examples.
 * @param {string} base64
 */
export async function unpackXz(base64) {
  const bytes = new XzReadableStream(new Blob([fromBase64(base64)]).stream());
  return new Uint8Array(await new Response(bytes).arrayBuffer());
}
