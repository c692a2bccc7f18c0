// Figures and CSV from the command line.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { inflateSync } from "node:zlib";
import { exampleNames, taughtWarnings } from "../support/examples.js";

const folder = mkdtempSync(join(tmpdir(), "poplab-"));
after(() => rmSync(folder, { recursive: true }));
const read = (name, encoding = "utf8") => readFileSync(join(folder, name), encoding);
const poplab = (...args) =>
  spawnSync(resolve("build/native/poplab"), ["run", ...args], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1e9,
  });

writeFileSync(join(folder, "counts.csv"), "t,N\n0,2\n1,3\n");
writeFileSync(
  join(folder, "growth.json"),
  JSON.stringify({
    title: { en: "Growth <b>", pt: "Crescimento" },
    model: "N' = r*N",
    parameters: { r: { distribution: "normal", mean: 0.5, sd: 0.1 }, N0: 2 },
    time: { end: 2, points: 5 },
    data: { file: "counts.csv" },
  }),
);

test("--csv prints the table, or writes it beside the JSON", () => {
  const { stdout } = poplab("growth.json", "--csv");
  const rows = stdout.trim().split("\n");
  assert.match(rows[0], /^t,N,.*warnings$/);
  assert.ok(Math.abs(Number(rows[5].split(",")[1]) - 2 * Math.E) < 1e-6);
  assert.equal(poplab("--csv", "growth.json").stdout, stdout);
  assert.equal(JSON.parse(poplab("growth.json", "--csv", "out.csv").stdout).analysis, "solve");
  assert.equal(read("out.csv"), stdout);
  assert.match(poplab("growth.json", "--csv", "--decimal", ",").stdout, /\n0,5;2,568/);
});

test("--latex writes the working and the table, and --figure a PDF", () => {
  poplab("growth.json", "--latex", "out.tex", "--lang", "pt");
  assert.match(read("out.tex"), /Malthus.*N_\{0\} e\^\{r t\}.*\\begin\{tabular\}.*0,5 & 2,568/s);
  poplab("growth.json", "--figure", "out.pdf", "--size", "400x300");
  assert.match(read("out.pdf", "latin1"), /^%PDF-.*MediaBox \[ 0 0 300 225 \].*FontFile/s);
});

test("--figure writes SVG or PNG, in a language and a size, and says the warnings", () => {
  assert.match(poplab("growth.json", "--figure", "out.svg").stderr, /ignores that r is random/);
  assert.match(read("out.svg"), /^<svg .*width="720".*>Growth &#60;b&#62;<.*>Data</s);
  poplab("growth.json", "--figure", "out.svg", "--lang", "pt", "--size", "400x300");
  assert.match(read("out.svg"), /^<svg .*width="400".*>Crescimento<.*>0,5<.*>Dados</s);

  poplab("growth.json", "--figure", "out.PNG", "--size", "400x300");
  const png = read("out.PNG", null);
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [1200, 900]);
  const parts = [];
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
    if (png.toString("latin1", at + 4, at + 8) === "IDAT")
      parts.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  }
  // After PNG's filters a blank picture is all but a few zeros.
  assert.ok(
    inflateSync(Buffer.concat(parts)).filter((byte) => byte > 4 && byte < 255).length > 20_000,
  );
});

test("a file that cannot or must not be written is refused, and nothing is lost", () => {
  const scenario = read("growth.json");
  for (const [args, words] of [
    [["--figure", "out.gif"], "must end in .svg, .png or .pdf"],
    [["--lang", "pt"], "--figure or --latex"],
    [["--latex", "growth.json"], "growth.json"],
    [["--figure", "nowhere/out.svg"], "cannot be written"],
    [["--figure", "out.svg", "--show", "densty"], "The choices are: solution"],
    [["--figure", "out.svg", "--size", "5x5"], "--size"],
    [["--figure", "out.svg", "--lang", "xx"], "--lang"],
    [["--csv", "./growth.json"], "would be lost"],
    [["--csv", "counts.csv"], "would be lost"],
  ]) {
    const { status, stdout, stderr } = poplab("growth.json", ...args);
    assert.deepEqual([status, stdout, stderr.includes(words)], [2, "", true], stderr);
  }
  assert.deepEqual([read("growth.json"), read("counts.csv")], [scenario, "t,N\n0,2\n1,3\n"]);
});

test("every example gives a figure and a rectangular table", () => {
  for (const name of exampleNames) {
    const { status, stdout, stderr } = poplab(
      resolve(`shell/examples/${name}.json`),
      "--figure",
      "out.svg",
      "--csv",
    );
    assert.deepEqual(
      [status, stderr.match(/.+/g)?.length ?? 0],
      [0, taughtWarnings(name).length],
      name,
    );
    assert.doesNotMatch(read("out.svg"), /="[^"]*\b(nan|inf)\b/, name);
    const widths = stdout
      .trim()
      .split("\n")
      .map((row) => row.replace(/"[^"]*"/g, "").split(",").length);
    assert.ok(widths.length > 1 && widths[0] > 1 && new Set(widths).size === 1, name);
  }
});
