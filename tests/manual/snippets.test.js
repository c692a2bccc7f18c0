// Every fenced block of the manual is run, here or by the test that this file names for it.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { test } from "node:test";
import Ajv from "ajv";
import { run } from "../../build/site/poplab.mjs";
import { isFile, pages, saveFiles, snippetsOf } from "../support/manual.js";
import { NATIVE, scratchFolder, succeed } from "../support/programs.js";
import { readJson } from "../support/releases.js";

const follows = new Ajv({ strictTypes: false }).compile(
  readJson("build/site/scenario.schema.json"),
);
const commands = succeed("./run", ["--help"]);

/** A reader's folder: the package is installed, and the checkout's own paths work too. */
function readersFolder(page) {
  const cwd = scratchFolder();
  for (const name of ["node_modules", "bin"]) mkdirSync(join(cwd, name));
  symlinkSync(resolve("."), join(cwd, "node_modules/poplab"));
  symlinkSync(NATIVE, join(cwd, "bin/poplab"));
  for (const name of ["build", "shell"]) symlinkSync(resolve(name), join(cwd, name));
  saveFiles(page, cwd);
  return { cwd, env: { ...process.env, PATH: `${join(cwd, "bin")}:${process.env.PATH}` } };
}

/** By language. Each gives what the block prints, if anything. */
const RUNNERS = {
  json({ text }, options) {
    assert.ok(follows(JSON.parse(text)), JSON.stringify(follows.errors));
    const printed = succeed(NATIVE, ["run", "-"], { ...options, input: text });
    assert.deepEqual(JSON.parse(printed).warnings, []);
    return printed;
  },
  js: ({ text }, options) => succeed("node", ["--input-type=module", "--eval", text], options),
  sh: ({ text }, options) => succeed("bash", ["-euo", "pipefail", "-c", text], options),
  async equations({ text }) {
    const scenario = { model: text, parameters: {}, time: { end: 100 } };
    for (;;) {
      const outcome = await run(scenario).catch((refusal) => refusal);
      if (outcome.code !== "missing-parameter") return assert.ok(outcome.series, outcome.message);
      scenario.parameters[outcome.arguments.name] = 0.5;
    }
  },
};

/** These install or build, as the tests of the packages do. Here ./run must know each command. */
function checkSetup({ text }) {
  for (const [, command] of text.matchAll(/^\.\/run (\w+)/gm))
    assert.match(commands, new RegExp(`^  ${command} `, "m"));
}

const TESTED_ELSEWHERE = {
  "docs/cpp.md": ["cpp", "cmake"], // tests/packages/cmake.test.js
  "docs/javascript.md": ["ts"], // tests/packages/npm.test.js
  "docs/lecturers.md": ["html"], // page.test.js
};

/** The same but for each "…", which stands for a number's further digits, or for all of it. */
function assertPrints(printed, shown) {
  const pattern = shown.trim().replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const open = pattern.replace(/(?<=\d)…/g, "\\d*").replaceAll("…", "\\d+(\\.\\d+)?");
  assert.match(printed.trim(), new RegExp(`^${open}$`));
}

const anchorsOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

for (const page of pages) {
  const options = readersFolder(page);
  for (const snippet of snippetsOf(page)) {
    const { language, label, output, place } = snippet;
    const isData = language === "csv" && isFile(snippet);
    if (isData || label === "diagram" || TESTED_ELSEWHERE[page]?.includes(language)) continue;
    test(`${place} (${language})`, async () => {
      const runner = label === "setup" ? checkSetup : RUNNERS[language];
      assert.ok(runner, "No test runs this kind of block.");
      const printed = await runner(snippet, options);
      if (output !== undefined) assertPrints(printed, output);
    });
  }

  test(`${page} names only pages, headings and sources that exist`, () => {
    const text = readFileSync(page, "utf8").replace(/^```[^]*?^```$/gm, "");
    for (const [, file, anchor] of text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(target), target);
      if (anchor) assert.ok(anchorsOf(target).includes(anchor), `${target}#${anchor}`);
    }
    for (const [, path] of text.matchAll(/`((?:core|web|shell|tests|scripts|cmake)\/[\w./-]*)`/g))
      assert.ok(existsSync(path), path);
    if (page !== "README.md") assert.ok(readFileSync("README.md", "utf8").includes(`(${page})`));
  });
}
