// In ES5, like all that early.js imports.
/* eslint-disable no-var */

/** Raw deflate, which links use, is the newest thing that the page needs in every browser. */
function isRecent() {
  try {
    new DecompressionStream("deflate-raw");
    var needed = [
      Object.hasOwn,
      AbortSignal.prototype.throwIfAborted,
      HTMLDialogElement.prototype.showModal,
    ];
    return needed.every(Boolean);
    // eslint-disable-next-line no-unused-vars
  } catch (error) {
    return false;
  }
}

/** The empty module is valid everywhere, so only a policy can refuse it. */
function mayCompile() {
  try {
    new WebAssembly.Module(new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]));
    return true;
    // eslint-disable-next-line no-unused-vars
  } catch (error) {
    return false;
  }
}

/** What keeps the page from running here, if anything does. */
export function findObstacle() {
  if (!isRecent()) return "too-old";
  if (typeof WebAssembly === "undefined") return "switched-off";
  return mayCompile() ? undefined : "forbidden";
}
