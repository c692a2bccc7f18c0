// ./run check [COMMIT]: the C++ tests and the linters, for what differs from that commit.
import { existsSync } from "node:fs";
import { changedSince } from "./changes.js";
import { runStages } from "./stages.js";
import { ctest, suitesEndingIn, suitesFor } from "./suites.js";

const [commit = "HEAD"] = process.argv.slice(2);

function changedFiles() {
  try {
    return changedSince(commit);
  } catch (error) {
    console.error(
      `The sources cannot be compared with ${commit}. ${/** @type {Error} */ (error).message}`,
    );
    return process.exit(2);
  }
}

const changed = changedFiles();
const present = changed.filter(existsSync);
const suites = suitesFor(changed, suitesEndingIn("_test.cpp"));
const hasCpp = (/** @type {RegExp} */ folders) =>
  present.some((file) => /\.[ch]pp$/.test(file) && folders.test(file));
const presets = [
  ...(suites.length > 0 || hasCpp(/./) ? ["sanitized"] : []),
  ...(hasCpp(/^web\/(ui|bindings)\//) ? ["wasm"] : []),
];

// The build and clang-tidy both read the list of units, so it is brought up to date before either.
/** @type {import("./stages.js").Stage[]} */
const stages = presets.map((preset) => ({
  name: `Configuring ${preset}`,
  command: ["scripts/build.sh", preset, "build.ninja"],
}));
const after = stages.map(({ name }) => name);
if (suites.length > 0) {
  stages.push(
    { name: "Sanitized build", command: ["scripts/build.sh", "sanitized", "poplab_tests"], after },
    { name: "C++ tests", command: ctest(suites), after: ["Sanitized build"] },
  );
}
if (present.length > 0)
  stages.push({
    name: "Linters",
    command: ["scripts/lint.sh", "lint", ...present],
    after,
    yields: true,
  });

console.log(
  `Files that differ from ${commit}: ${changed.length}. Files of C++ tests to run: ${suites.length}.`,
);
if (stages.length > 0 && !(await runStages(stages, "build/logs"))) process.exitCode = 1;
