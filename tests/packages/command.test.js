// The package's command against the native one.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { once } from "node:events";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { attempt, NATIVE, scratchFolder, succeed } from "../support/programs.js";
import { workbook } from "../support/tables.js";

const COMMAND = resolve("build/command/poplab.cjs");
const cwd = scratchFolder();
const save = (name, contents) => writeFileSync(join(cwd, name), contents);

// Euler's method doubles exactly here, so the two builds print the same digits.
const doubling = {
  title: "Garças",
  model: "N' = N",
  parameters: { N0: 1 },
  time: { end: 3, points: 4 },
  analysis: { method: "euler", step: 1 },
};
const text = JSON.stringify({ ...doubling, data: { file: "garças.xlsx" } }, null, 2);
save(
  "garças.xlsx",
  workbook({
    Aves: [
      ["Ano", "Casais"],
      [0, 1],
      [1, ".."],
      [2, 8],
    ],
  }),
);
save("utf-16.json", Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"));
save("utf-8.json", `\uFEFF${text}`);
save("ansi.json", Buffer.from(text, "latin1"));

const rounded = (output) => output.replace(/\d+\.\d{7,}/g, (number) => Number(number).toFixed(5));

for (const [status, args, input] of [
  [0, "run utf-16.json"],
  [0, "run utf-8.json --threads 3"],
  [0, "run ansi.json --csv"],
  [0, "run -", text],
  [0, "table garças.xlsx --value Casais"],
  [0, "table - --where a=x --decimal ,", "a;t;n\nx;1;2.500\ny;1;3\nx;2;4"],
  [0, "--version"],
  [2, "run -", '{ "modle": 1 }'],
  [2, "run missing.json"],
  [2, "run ."],
  [2, "run utf-8.json --csv ./garças.xlsx"],
  [2, "run utf-8.json --figure nowhere/out.svg"],
  [2, "run utf-8.json --threads 0"],
  [2, "table -", "t;n\n1;2.500"],
  [2, "table"],
  [2, "fly"],
]) {
  test(`poplab ${args} ends as the native program does, with ${status}`, () => {
    const [packaged, native] = [COMMAND, NATIVE].map((program) => {
      const done = attempt(program, args.split(" "), { cwd, input });
      return [done.status, rounded(done.stdout), done.stderr];
    });
    assert.deepEqual(packaged, native);
    assert.equal(packaged[0], status);
  });
}

test("it writes SVG and CSV, and says that it has no PNG", () => {
  succeed(COMMAND, ["run", "utf-8.json", "--figure", "a.svg", "--lang", "pt", "--csv", "a.csv"], {
    cwd,
  });
  assert.match(readFileSync(join(cwd, "a.svg"), "utf8"), /^<svg .*>Garças<.*>Dados</s);
  assert.match(readFileSync(join(cwd, "a.csv"), "utf8"), /^3,8,/m);
  const { status, stderr } = attempt(COMMAND, ["run", "utf-8.json", "--figure", "a.png"], { cwd });
  assert.deepEqual([status, stderr.includes(".svg")], [2, true]);
});

test("it reads a named pipe, and fills a slow one without a progress bar", () => {
  save("long.json", JSON.stringify({ ...doubling, time: { end: 3, points: 50_000 } }));
  const script = '"$0" run <(cat long.json) 2>&1 | { sleep 0.5; cat; }';
  assert.equal(JSON.parse(succeed("bash", ["-c", script, COMMAND], { cwd })).t.length, 50_000);
});

test("serve is in the help, and explains a port that it cannot use", async (t) => {
  assert.match(succeed(COMMAND, ["--help"]), /serve +Serve the page/);
  assert.match(succeed(COMMAND, ["serve", "--help"]), /--port/);
  assert.equal(attempt(COMMAND, ["serve", "--port", "many"]).status, 2);
  assert.equal(attempt(COMMAND, ["serve", "--prot"]).status, 2);
  const other = createServer().listen(0, "127.0.0.1");
  t.after(() => other.close());
  await once(other, "listening");
  const { status, stderr } = attempt(COMMAND, ["serve", "--port", `${other.address().port}`]);
  assert.deepEqual([status, stderr.includes("Try another port")], [1, true]);
});
