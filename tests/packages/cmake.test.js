// The manual's C++ project, built outside the checkout in both of the ways that it describes.
import assert from "node:assert/strict";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { labelled, saveFiles, snippetsOf } from "../support/manual.js";
import { attempt, cloneInto, scratchFolder, succeed } from "../support/programs.js";
import { readJson } from "../support/releases.js";

const PAGE = "docs/cpp.md";
const folder = scratchFolder();
const env = {
  ...process.env,
  CMAKE_BUILD_PARALLEL_LEVEL: String(availableParallelism()),
  // An outside project has its own flags, so it shares objects only with this test's earlier runs.
  CMAKE_CXX_COMPILER_LAUNCHER: "ccache",
  CCACHE_BASEDIR: folder,
};

/** Builds and runs the project, with another way to find poplab if one is given. */
function buildProject(name, finding, options) {
  const cwd = join(folder, name);
  mkdirSync(cwd);
  saveFiles(PAGE, cwd);
  const lists = labelled(PAGE, "CMakeLists.txt").text;
  writeFileSync(join(cwd, "CMakeLists.txt"), lists.replace(/^find_package.*/m, finding ?? "$&"));
  succeed("cmake", ["-B", "build", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", ...options], { cwd, env });
  succeed("cmake", ["--build", "build"], { cwd, env });

  const programs = snippetsOf(PAGE).filter(({ language }) => language === "cpp");
  assert.ok(programs.length > 0);
  for (const { label, output } of programs)
    assert.equal(succeed(join(cwd, "build", label.replace(".cpp", "")), []), output);

  const units = readJson(join(cwd, "build/compile_commands.json"));
  const { command } = units.find(({ file }) => file === join(cwd, programs[0].label));
  assert.doesNotMatch(command, / -[DWfmO]/, "poplab imposes no flags");
  return { cwd, files: units.map(({ file }) => file.replace(cwd, "")) };
}

test("the installed program and library work after they are moved", () => {
  succeed("cmake", ["--install", "build/native", "--prefix", join(folder, "first")]);
  const prefix = join(folder, "prefix");
  renameSync(join(folder, "first"), prefix);

  const example = join(prefix, "share/poplab/examples/hutchinson-stability.json");
  const { parameters } = readJson(example);
  const { equilibria } = JSON.parse(succeed(join(prefix, "bin/poplab"), ["run", example]));
  assert.ok(Math.abs(equilibria[1].critical_delay - Math.PI / 2 / parameters.r) < 1e-6);
  const { version } = readJson("package.json");
  assert.equal(succeed(join(prefix, "bin/poplab"), ["--version"]).trim(), version);

  for (const file of readdirSync(prefix, { recursive: true }).filter((f) => f.endsWith(".cmake")))
    assert.ok(!readFileSync(join(prefix, file), "utf8").includes(process.cwd()), file);
  const { cwd } = buildProject("found", undefined, [`-DCMAKE_PREFIX_PATH=${prefix}`]);

  const lists = join(cwd, "CMakeLists.txt");
  writeFileSync(lists, readFileSync(lists, "utf8").replace(/poplab [\d.]+/, "poplab 99"));
  assert.match(attempt("cmake", ["build"], { cwd }).stderr, /requested version "99"/);
});

test("FetchContent builds the core alone, and adds no tests and nothing to install", () => {
  const repository = cloneInto(join(folder, "repository"));
  const finding = labelled(PAGE, "fetch").text.replace("/path/to/poplab", repository);
  const { cwd, files } = buildProject("fetched", `enable_testing()\n${finding}`, []);
  assert.deepEqual(
    files.filter((file) => file.includes("_deps") && !/poplab-(src|build)\/core\//.test(file)),
    [],
  );
  assert.match(succeed("ctest", ["--test-dir", "build", "-N"], { cwd }), /Total Tests: 0/);
  succeed("cmake", ["--install", "build", "--prefix", "installed"], { cwd });
  assert.ok(!existsSync(join(cwd, "installed")));
});
