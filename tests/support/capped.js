import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readTable, run } from "../../build/site/poplab.mjs";
import { TABLE_FLAGS, TABLE_OPTIONS } from "./limit_cases.js";

const PROGRAM = "build/native/poplab";
const CAP_IN_KB = 1_000_000;

/** Runs the command line with 1 GB of address space, and ends it after so many seconds of work. */
export function runCapped(args, input, { seconds = 300, stackInKb = 8192 } = {}) {
  const limits = `ulimit -v ${CAP_IN_KB} && ulimit -t ${seconds} && ulimit -s ${stackInKb}`;
  return spawnSync("sh", ["-c", `${limits} && exec "$0" "$@"`, PROGRAM, ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 2e9,
  });
}

/**
 * For each build, a function that answers a scenario, or the bytes of a table, and that throws a
 * refusal. `timed` is given the work alone, without the writing of the file.
 */
export function inBothBuilds(input, timed = (work) => work()) {
  const isTable = Buffer.isBuffer(input);
  const contents = isTable || typeof input === "string" ? input : JSON.stringify(input);
  return {
    async native() {
      const folder = mkdtempSync(join(tmpdir(), "poplab-"));
      const file = join(folder, "input");
      writeFileSync(file, contents);
      const args = isTable ? ["table", file, ...TABLE_FLAGS] : ["run", file];
      const { status, signal, stdout, stderr } = await timed(() => runCapped(args));
      rmSync(folder, { recursive: true });
      if (status === 0) return JSON.parse(stdout);
      throw new Error(status === 2 ? stderr : `The program failed with ${signal ?? status}.`);
    },
    wasm: async () => timed(() => (isTable ? readTable(contents, TABLE_OPTIONS) : run(contents))),
  };
}
