// Where engines run: in workers, or on this thread if a content security policy forbids those.
import { LocalEngine } from "./local_engine.js";
import { RemoteEngine, scriptAddress } from "./remote_engine.js";

/** @typedef {RemoteEngine | LocalEngine} AnyEngine */

/** @type {Promise<void> | undefined} */
let trial;
let areWorkersAllowed = true;

/** A browser may refuse a worker at once, by throwing, or later, with an event. */
async function canStartWorker() {
  const address = scriptAddress("postMessage(0)");
  /** @type {Worker | undefined} */
  let worker;
  try {
    return await new Promise((resolve) => {
      worker = new Worker(address);
      worker.onmessage = () => resolve(true);
      worker.onerror = (event) => {
        event.preventDefault();
        resolve(false);
      };
    });
  } catch {
    return false;
  } finally {
    worker?.terminate();
    URL.revokeObjectURL(address);
  }
}

/** Finds out where engines can run. Wait for it before starting the first. */
export function tryWorkers() {
  return (trial ??= canStartWorker().then((can) => void (areWorkersAllowed = can)));
}

/**
 * @param {WebAssembly.Module} module
 * @returns {AnyEngine}
 */
export function startEngine(module) {
  return areWorkersAllowed ? new RemoteEngine(module) : new LocalEngine(module);
}
