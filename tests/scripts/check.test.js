// What ./run check chooses to test and to lint.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { test } from "node:test";
import { changedSince } from "../../scripts/changes.js";
import { suitesEndingIn, suitesFor } from "../../scripts/suites.js";
import { commitAll, scratchFolder, succeed } from "../support/programs.js";

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

test("edited, deleted and untracked files have changed, and ignored ones have not", () => {
  const cwd = scratchFolder();
  write(cwd, { ".gitignore": "built", same: "1", edited: "1", deleted: "1" });
  commitAll(cwd);
  assert.deepEqual(changedSince("HEAD", cwd), []);
  write(cwd, { edited: "2", built: "2", "new/é b": "2" });
  rmSync(join(cwd, "deleted"));
  const changed = ["deleted", "edited", "new/é b"];
  assert.deepEqual(changedSince("HEAD", cwd), changed);
  commitAll(cwd);
  assert.deepEqual(changedSince("HEAD", cwd), []);
  assert.deepEqual(changedSince("HEAD~", cwd), changed);
  assert.throws(() => changedSince("none", cwd), /none/);
});

test("a file gets the tests of its part, or all if it has none", () => {
  const [fit, noise, solve, view] = ["core/fit/a", "core/noise/a", "core/solve/a", "view/a"].map(
    (name) => `${name}_test.cpp`,
  );
  const all = [fit, noise, solve, view];
  for (const [files, expected] of [
    ["core/analyses/fit/x.cpp core/scenario/analyses/fit_analysis.cpp", [fit]],
    ["core/simulate/sde/x.hpp web/view/plot/x.cpp", [noise, view]],
    ["core/simulate/ode/x.cpp", [solve]],
    [`tests/${view} tests/view/deleted_test.cpp`, [view]],
    ["README.md shell/page/main.js web/ui/page.cpp tests/support/chance.js", []],
    ["tests/support/answer.cpp", all],
    ["core/analyses/new/x.cpp", all],
    ["CMakeLists.txt", all],
  ])
    assert.deepEqual(suitesFor(files.split(" "), all), expected, files);
});

test("each folder of the core has tests of its own", () => {
  const all = suitesEndingIn("_test.cpp");
  const sources = readdirSync("core", { recursive: true }).filter((file) =>
    /\/.*\.cpp$/.test(file),
  );
  assert.ok(sources.length > 0);
  for (const file of sources) assert.ok(suitesFor([`core/${file}`], all).length < all.length, file);
});

test("clang-tidy gets the unit of a source, and one unit for a header", () => {
  const cwd = scratchFolder();
  const units = ["core/alone.cpp", "build/unity.cxx"].map((file) => join(cwd, file));
  write(cwd, {
    "build/compile_commands.json": JSON.stringify(units.map((file) => ({ file }))),
    "build/unity.cxx": `#include "${cwd}/core/a.cpp"\n`,
    "core/alone.cpp": '#include "core/a.hpp"\n',
    "core/a.cpp": '#include "core/a.hpp"\n',
    "core/a.hpp": '#include "core/deep.hpp"\n',
    "core/deep.hpp": "",
  });
  const chosen = (...files) =>
    succeed("node", [resolve("scripts/units.js"), "build", ...files], { cwd })
      .split("\n")
      .filter(Boolean);
  assert.deepEqual(chosen("core/alone.cpp", "core/a.cpp"), units);
  assert.deepEqual(chosen("core/a.hpp"), [units[1]]);
  assert.deepEqual(chosen("core/deep.hpp"), [units[0]]);
  assert.deepEqual(chosen("core/deep.hpp", "core/a.cpp"), [units[1]]);
  assert.deepEqual(chosen("web/ui/other.cpp"), []);
});
