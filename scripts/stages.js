// Runs commands side by side, each as soon as those that it needs have passed.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * @typedef {object} Stage
 * @property {string} name
 * @property {string[]} command
 * @property {string[]} [after] The names of earlier stages.
 * @property {boolean} [yields] It takes only the processor time that the others leave.
 */

const WRAPPER = fileURLToPath(new URL("stage.sh", import.meta.url));

/** @type {(began: number) => number} */
const secondsSince = (began) => Math.round((performance.now() - began) / 1000);

/** @type {(times: string) => number} The sum of what the shell's `times` prints. */
const secondsIn = (times) =>
  Math.round(
    [...times.matchAll(/(\d+)m(\d+)\D(\d+)s/g)].reduce(
      (sum, [, m, s, part]) => sum + 60 * Number(m) + Number(`${s}.${part}`),
      0,
    ),
  );

/**
 * @param {Stage} stage
 * @param {string} log The file that takes its output.
 * @param {AbortSignal} stop
 */
async function runStage({ command, yields }, log, stop) {
  const began = performance.now();
  const output = openSync(log, "w");
  const child = spawn("bash", [WRAPPER, ...(yields ? ["nice"] : []), ...command], {
    stdio: ["pipe", output, output, "pipe"],
  });
  closeSync(output);
  stop.addEventListener("abort", () => child.stdin?.destroy());
  let times = "";
  child.stdio[3]?.on("data", (text) => (times += text));
  const [status] = await once(child, "close");
  return {
    passed: status === 0,
    took: `${secondsSince(began)} s, and ${secondsIn(times)} s of processor time`,
  };
}

/**
 * Prints each stage's output whole, when it ends. The first failure stops the rest.
 * @param {Stage[]} stages
 * @param {string} folder For the logs, which can be followed meanwhile.
 * @returns {Promise<boolean>} Whether all passed.
 */
export async function runStages(stages, folder) {
  for (const [place, { name, after = [] }] of stages.entries()) {
    const unknown = after.find(
      (other) => !stages.slice(0, place).some((each) => each.name === other),
    );
    if (unknown) throw new Error(`${name} waits for ${unknown}, which is no earlier stage.`);
  }
  mkdirSync(folder, { recursive: true });
  const began = performance.now();
  const failure = new AbortController();
  /** @type {Map<string, Promise<void>>} */
  const ends = new Map();
  /** @param {Stage} stage */
  const follow = async (stage) => {
    await Promise.all((stage.after ?? []).map((name) => ends.get(name)));
    if (failure.signal.aborted) return;
    const log = join(folder, `${stage.name.toLowerCase().replaceAll(" ", "-")}.log`);
    console.log(`-- ${stage.name}: writing to ${log}`);
    const { passed, took } = await runStage(stage, log, failure.signal);
    if (failure.signal.aborted) return;
    console.log(
      `${readFileSync(log, "utf8")}== ${stage.name}: ${passed ? "" : "FAILED after "}${took}`,
    );
    if (!passed) failure.abort();
  };
  for (const stage of stages) ends.set(stage.name, follow(stage));
  await Promise.all(ends.values());
  if (!failure.signal.aborted) console.log(`== Everything passed, in ${secondsSince(began)} s`);
  return !failure.signal.aborted;
}
