// Runs each libFuzzer target from seeds that are drawn from the project's examples and tests.
// Given a number of seconds it explores for that long, and keeps what it learns for the next time;
// given none it makes a brief run from a fixed seed.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { exampleNames, readExample } from "../support/examples.js";
import { longTable, workbook } from "../support/tables.js";
import { xlsStream } from "./xls_stream.js";

const BRIEF_RUNS = 2000;
const [seconds, ...only] = process.argv.slice(2);

/** The strings in a folder of C++ tests, with neighbours joined. */
function literals(folder) {
  const source = readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, "utf8"));
  const joined = source.join("").replace(/"\n\s*"/g, "");
  const escapes = { n: "\n", r: "\r", t: "\t" };
  return [...joined.matchAll(/"((?:[^"\\\n]|\\.){6,})"/g)].map(([, text]) =>
    text.replace(/\\(.)/g, (_, letter) => escapes[letter] ?? letter),
  );
}

const examples = exampleNames.map(readExample);
const tables = literals("tests/core/table");
const xml = (start) => tables.filter((text) => text.startsWith(start)).join("");
const cell = (text) =>
  /^[\d.]+$/.test(text)
    ? `<c s="${text.length % 4}"><v>${text}</v></c>`
    : `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const asRows = (text) =>
  text.replace(/.+/g, (line) => `<row>${line.split(/[,;]/).map(cell).join("")}</row>`);

const asOdsRows = (text) =>
  text.replace(/.+/g, (line) => {
    const cells = line.split(/[,;]/).map((each) => {
      const value = /^[\d.]+$/.test(each) ? ` value-type="float" value="${each}"` : "";
      return `<table-cell${value}><p>${each}</p></table-cell>`;
    });
    return `<table-row>${cells.join("")}</table-row>`;
  });
const texts = tables.filter((text) => text.includes("\n"));

const seeds = {
  equations: [
    ...examples.map(({ model }) => model ?? ""),
    ...literals("tests/core/model"),
    ...readFileSync("tests/fuzz/notation.txt", "utf8").split("\n\n"),
  ],
  scenario: examples.map((example) => JSON.stringify({ ...example, notes: undefined })),
  csv: tables.flatMap((text) => (text.includes("\n") ? text : `Date;n\n${text};1\n2020;${text}`)),
  ods: [`<table-row>${xml("<table:")}</table-row>\0${xml("<style:")}`, ...texts.map(asOdsRows)],
  xls: texts.map((text) => xlsStream(text.split("\n").map((line) => line.split(/[,;]/)))),
  xlsx: [
    workbook({ A: longTable(100), B: [["Notes"]] }),
    ...[`<row>${xml("<c r")}</row>`, ...texts.map(asRows)].map((rows) =>
      [rows, xml("<si"), xml("<numFmts"), xml("<workbookPr")].join("\0"),
    ),
  ],
};

for (const [target, inputs] of Object.entries(seeds)) {
  if (only.length > 0 && !only.includes(target)) continue;
  const folder = `build/fuzz/${seconds ? target : `${target}-brief`}`;
  if (!seconds) rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [i, input] of inputs.entries()) writeFileSync(`${folder}/seed-${i}`, input);
  const length = seconds ? [`-max_total_time=${seconds}`] : [`-runs=${BRIEF_RUNS}`, "-seed=1"];
  const { status, stderr, error } = spawnSync(
    `build/sanitized/tests/fuzz/fuzz_${target}`,
    [...length, "-max_len=4000", "-timeout=60", `-artifact_prefix=build/fuzz/${target}-`, folder],
    { encoding: "utf8", maxBuffer: 1e9 },
  );
  const lines = (error?.message ?? stderr)
    .trim()
    .split("\n")
    .filter((line) => !line.startsWith("#"));
  console.log(`${target}: ${lines.slice(status === 0 ? -1 : -60).join("\n")}`);
  if (status !== 0) process.exitCode = 1;
}
