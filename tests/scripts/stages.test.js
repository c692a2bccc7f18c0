// The runner of ./run test and ./run check, on stages that do next to nothing.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { getPriority } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { scratchFolder } from "../support/programs.js";

const RUNNER = new URL("../../scripts/stages.js", import.meta.url);
const UNLESS_HUNG = { timeout: 120_000 };
const folder = scratchFolder();

const stage = (name, script, more) => ({ name, command: ["bash", "-c", script], ...more });
const awaiting = (file) => `until [ -s ${file} ]; do sleep 0.02; done`;
/** Leaves a process behind, and notes its id. */
const STRAY = "sleep 1000 & echo $! >pid";

function start(...stages) {
  const cwd = mkdtempSync(join(folder, "run-"));
  const program = `import { runStages } from "${RUNNER}";
    process.exitCode = (await runStages(${JSON.stringify(stages)}, "logs")) ? 0 : 1;`;
  const runner = spawn("node", ["--input-type=module", "--eval", program], { cwd, detached: true });
  let output = "";
  for (const stream of [runner.stdout, runner.stderr])
    stream.on("data", (text) => (output += text));
  const ended = once(runner, "close").then(([status]) => ({ status, output }));
  const read = (name) =>
    existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), "utf8").trim() : "";
  return { runner, ended, read };
}

/** A process that has ended may stay listed, as a zombie, until something collects it. */
function isRunning(pid) {
  assert.match(pid, /^\d+$/);
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

test("stages overlap, keep their order, and print their output unmixed", UNLESS_HUNG, async () => {
  const { status, output } = await start(
    stage("A", `echo a1; echo >a; ${awaiting("b")}; echo a2 >&2; echo >a-done`),
    stage(
      "B",
      `${awaiting("a")}; echo b1; echo >b; ${awaiting("a-done")}; sleep 0.2; echo b2 | tee b-done`,
    ),
    stage("C", "cat b-done", { after: ["A", "B"] }),
  ).ended;
  assert.equal(status, 0, output);
  assert.match(output, /^a1\na2\n== A: \d+ s, and \d+ s of processor time$/m);
  assert.match(output, /^b1\nb2\n== B: /m);
  assert.match(output, /^b2\n== C: .*\n== Everything passed/m);
});

test("a stage that yields runs at a lower priority", UNLESS_HUNG, async () => {
  const { ended, read } = start(stage("A", "nice >a"), stage("B", "nice >b", { yields: true }));
  await ended;
  assert.deepEqual([read("a"), read("b")].map(Number), [
    getPriority(),
    Math.min(getPriority() + 10, 19),
  ]);
});

test(
  "a failure fails the run, stops what is under way and starts nothing",
  UNLESS_HUNG,
  async () => {
    const { ended, read } = start(
      stage("Deaf", `trap "" TERM; ${STRAY}; wait`),
      stage("Bad", `${awaiting("pid")}; echo why; exit 3`),
      stage("Later", "echo ran >later", { after: ["Bad"] }),
    );
    const { status, output } = await ended;
    assert.equal(status, 1);
    assert.match(output, /why\n== Bad: FAILED after .*\n$/);
    assert.equal(read("later"), "");
    while (isRunning(read("pid"))) await pause(20);
  },
);

test(
  "so does a stage that is killed, is no program, or waits for no stage",
  UNLESS_HUNG,
  async () => {
    for (const bad of [
      stage("A", "kill -KILL $$"),
      { name: "A", command: ["./none"] },
      stage("A", "true", { after: ["B"] }),
    ])
      assert.equal((await start(bad).ended).status, 1, JSON.stringify(bad));
  },
);

test("a stage that passes leaves no process behind", UNLESS_HUNG, async () => {
  const { ended, read } = start(stage("A", STRAY));
  assert.equal((await ended).status, 0);
  assert.ok(!isRunning(read("pid")));
});

for (const signal of ["SIGINT", "SIGTERM", "SIGKILL"]) {
  test(`nor does a run that is ended by ${signal}`, UNLESS_HUNG, async () => {
    const { runner, ended, read } = start(stage("A", `${STRAY}; wait`));
    while (!read("pid")) await pause(20);
    assert.ok(isRunning(read("pid")));
    process.kill(signal === "SIGTERM" ? runner.pid : -runner.pid, signal);
    assert.notEqual((await ended).status, 0);
    while (isRunning(read("pid"))) await pause(20);
  });
}
