import { failureIn, isHarmless } from "./refusal.js";
import { makeServant } from "./servant.js";

/** Half of a frame at 60 Hz, which leaves the rest for input and drawing. */
const SLICE_MS = 8;

/** Every engine on this thread shares one slice. */
let sliceEnds = 0;

/** Lets the browser work once the slice is spent. A timer would be slowed in a hidden tab. */
async function giveWay() {
  if (performance.now() < sliceEnds) return;
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
  port1.close();
  sliceEnds = performance.now() + SLICE_MS;
}

/**
 * Stands in for a RemoteEngine where there may be no worker. It computes on this thread, and gives
 * way between calls. One call cannot be divided.
 */
export class LocalEngine {
  /** @type {ReturnType<typeof makeServant> | undefined} */
  #serve;
  /** @type {Promise<unknown>} */
  #lastCall = Promise.resolve();
  /** The calls that are waiting for their turn heed it. */
  #wanted = new AbortController();

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#serve = makeServant(module);
  }

  get isDead() {
    return this.#serve === undefined;
  }

  /** @type {import("./remote_engine.js").RemoteEngine["call"]} */
  call(method, ...args) {
    const { signal } = this.#wanted;
    const answer = this.#lastCall.then(async () => {
      await giveWay();
      signal.throwIfAborted();
      if (!this.#serve) throw new Error("The engine has ended.");
      const answer = await this.#serve(method, args);
      const failure = failureIn(answer);
      if (!failure) return answer.value;
      if (!isHarmless(failure)) this.end(failure);
      throw failure;
    });
    this.#lastCall = answer.catch(() => {});
    return answer;
  }

  /** Nothing can be under way while this runs, so it is enough to drop what waits. */
  async finishOrEnd() {
    this.#wanted.abort();
    this.#wanted = new AbortController();
  }

  /** @param {Error} reason */
  end(reason) {
    this.#wanted.abort(reason);
    this.#serve = undefined; // and with it the instance's memory
  }
}
