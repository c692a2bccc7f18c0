// The npm package, installed outside the checkout from its tarball and from a git address.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { saveFiles } from "../support/manual.js";
import { cloneInto, NATIVE, scratchFolder, succeed } from "../support/programs.js";
import { keptScenarios } from "../support/releases.js";

const TSC = resolve("node_modules/.bin/tsc");
const TSC_OPTIONS = ["--strict", "--module", "nodenext", "--target", "es2022"];
const folder = scratchFolder();

function projectWith(name, source) {
  const cwd = join(folder, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  succeed("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", source], { cwd });
  return cwd;
}

async function assertDoesTheJob(cwd) {
  const modules = readdirSync(join(cwd, "node_modules")).filter((name) => name[0] !== ".");
  assert.deepEqual(modules, ["poplab"]);

  const program = `import { readTable, run } from "poplab";
    const { t, values } = await readTable("year,count\\n0,3\\n1,6\\n2,12\\n3,24");
    const fit = await run({ model: "malthus", data: { t, values }, analysis: { type: "fit" } });
    console.log(fit.parameters.r);`;
  const rate = succeed("node", ["--input-type=module", "--eval", program], { cwd });
  assert.ok(Math.abs(rate - Math.LN2) < 1e-6, rate);

  const command = join(cwd, "node_modules/.bin/poplab");
  const input = '{ "model": "N\' = N", "parameters": { "N0": 1 }, "time": { "at": [1] } }';
  const { series } = JSON.parse(succeed(command, ["run", "-"], { input }));
  assert.ok(Math.abs(series.N[0] - Math.E) < 1e-7);

  const server = spawn(command, ["serve", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [said] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    const text = async (name) => (await fetch(/http\S+/.exec(said)[0] + name)).text();
    assert.match(await text(""), /<script src="poplab.js">/);
    assert.ok((await text("poplab.js")).length > 500_000);
    assert.equal(JSON.parse(await text("scenario.schema.json")).title, "poplab scenario");
  } finally {
    server.kill();
  }
}

const filesOf = (cwd) => readdirSync(join(cwd, "node_modules/poplab"), { recursive: true }).sort();

let fromTarball;

test("the tarball does the main job as a library, a command and a site", async () => {
  const [{ name, filename }] = JSON.parse(
    succeed("npm", ["pack", "--json", "--pack-destination", folder]),
  );
  assert.equal(name, "poplab");
  fromTarball = projectWith("tarball", join(folder, filename));
  await assertDoesTheJob(fromTarball);
});

test("its types fit the manual's program, every kept scenario and their results", () => {
  const cwd = fromTarball;
  saveFiles("docs/javascript.md", cwd);
  // An object that is written out may have no key that its type lacks.
  const shortened = (_, value) => (Array.isArray(value) ? value.slice(0, 4) : value);
  const uses = keptScenarios.map(({ file, scenario }) => {
    const result = JSON.stringify(JSON.parse(succeed(NATIVE, ["run", file])), shortened);
    const text = JSON.stringify(scenario);
    return `{ (${text}) satisfies Scenario; let result = await run(${text}); result = ${result}; }`;
  });
  const mistakes = [
    'run({ modle: "logistic" })',
    'run({ analysis: { type: "fuzzy", replicates: 1 } })',
    'run({ parameters: { r: { distribution: "gamma", mean: 1 } } })',
    '(await run({ analysis: { type: "fuzzy" } })).series',
    '(await run({ analysis: { type: "random" } })).exact.mean',
    'readTable("", { dates: "ymd" })',
  ].map((mistake) => `// @ts-expect-error\n${mistake};`);
  const imports = 'import { readTable, run, type Scenario } from "poplab";';
  writeFileSync(join(cwd, "uses.ts"), [imports, ...uses, ...mistakes].join("\n"));
  succeed(TSC, [...TSC_OPTIONS, "uses.ts", "risk.ts"], { cwd });
  assert.match(succeed("node", ["risk.js"], { cwd }), /\d/);
});

test("each type of the first release takes what it took, and each interface can be extended", () => {
  const cwd = fromTarball;
  const released = readFileSync("tests/packages/released_scenario.d.mts", "utf8");
  writeFileSync(join(cwd, "released.d.mts"), released);
  const uses = [...released.matchAll(/^export (type|interface) (\w+)/gm)].flatMap(
    ([, kind, name]) => [
      `(kept: Released.${name}): Now.${name} => kept;`,
      kind === "interface" ? `interface Own${name} extends Now.${name} { own: 1 }` : "",
    ],
  );
  assert.ok(uses.length > 40);
  const imports = [
    'import type * as Released from "./released.mjs";',
    'import type * as Now from "poplab";',
  ];
  writeFileSync(join(cwd, "kept.ts"), [...imports, ...uses].join("\n"));
  succeed(TSC, [...TSC_OPTIONS, "--noEmit", "kept.ts"], { cwd });
});

// npm clones the sources and builds them. ./run finds the objects in the compiler cache, and links.
test("a git address gives the same package", async () => {
  const repository = cloneInto(join(folder, "repository"));
  const cwd = projectWith("git", `git+${pathToFileURL(repository)}`);
  assert.deepEqual(filesOf(cwd), filesOf(fromTarball));
  await assertDoesTheJob(cwd);
});
