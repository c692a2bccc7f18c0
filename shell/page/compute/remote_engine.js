import source from "poplab:worker";
import { failureIn, isHarmless } from "./refusal.js";

/** @typedef {Engine & Tables} Methods */

/** @type {string | undefined} */
let workerAddress;

/** @param {string} script */
export const scriptAddress = (script) =>
  URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

/** An engine in a worker. A classic one from a blob starts from a file and in a sandbox too. */
export class RemoteEngine {
  #worker;
  /** @type {{resolve: (value: any) => void, reject: (error: Error) => void}[]} */
  #pending = [];
  /** @type {Promise<unknown>} */
  #lastCall = Promise.resolve();
  isDead = false;
  /** It has answered once, so it is past the slow work of starting. */
  hasStarted = false;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    workerAddress ??= scriptAddress(source);
    this.#worker = new Worker(workerAddress);
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onerror = (event) => {
      event.preventDefault(); // whoever waits for it is told
      this.end(new Error(event.message));
    };
    this.#worker.onmessageerror = () => this.end(new Error("An answer was lost."));
    this.#worker.postMessage({ module });
  }

  /**
   * Calls are answered in order.
   * @template {keyof Methods} Method
   * @param {Method} method
   * @param {Parameters<Methods[Method]>} args
   * @returns {Promise<ReturnType<Methods[Method]>["value"]>}
   */
  call(method, ...args) {
    const answer = new Promise((resolve, reject) => {
      if (this.isDead) throw new Error("The worker has ended.");
      this.#pending.push({ resolve, reject });
      const transfer = args.flatMap((arg) => (ArrayBuffer.isView(arg) ? [arg.buffer] : []));
      this.#worker.postMessage({ method, args }, transfer);
    });
    this.#lastCall = answer.catch(() => {});
    return answer;
  }

  /**
   * Waits for what it is doing. Running code cannot be interrupted, so if that takes longer than
   * this the worker is ended.
   * @param {number} milliseconds
   */
  async finishOrEnd(milliseconds) {
    const patience = this.hasStarted ? milliseconds : 10 * milliseconds;
    const timer = setTimeout(() => this.end(new Error("The worker was stopped.")), patience);
    await this.#lastCall;
    clearTimeout(timer);
  }

  /** @param {Error} reason */
  end(reason) {
    this.isDead = true;
    this.#worker.terminate();
    for (const { reject } of this.#pending.splice(0)) reject(reason);
  }

  /** @param {import("./servant.js").Answer} answer */
  #receive(answer) {
    this.hasStarted = true;
    const failure = failureIn(answer);
    if (!failure) this.#pending.shift()?.resolve(answer.value);
    else if (isHarmless(failure)) this.#pending.shift()?.reject(failure);
    else this.end(failure);
  }
}
