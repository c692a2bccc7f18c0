// The JSON Schema against the scenario reader, in both directions.
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { test } from "node:test";
import Ajv from "ajv";
import { run, Refusal } from "../../build/site/poplab.mjs";
import { exampleNames, readExample } from "../support/examples.js";
import { attempt, NATIVE } from "../support/programs.js";
import { keptScenarios, readJson } from "../support/releases.js";

const schema = readJson("build/site/scenario.schema.json");
const validate = new Ajv({ allErrors: true, strictTypes: false }).compile(schema);
const faultsOf = (scenario) => (validate(scenario) ? [] : validate.errors);
const faultsAt = (scenario, path, keyword) =>
  faultsOf(scenario).filter(
    (fault) =>
      fault.keyword === keyword && fault.instancePath === path.map((key) => `/${key}`).join(""),
  );

/** `[path, value]` for a value and all that it holds. Two numbers stand for a list of them. */
function* placesIn(value, path = []) {
  yield [path, value];
  if (typeof value !== "object" || value === null) return;
  for (const [key, item] of Object.entries(value)) {
    if (!(typeof item === "number" && Number(key) > 1)) yield* placesIn(item, [...path, key]);
  }
}

/** A copy with another value at this path, or with none. */
function changed(scenario, path, value) {
  const holder = { scenario: structuredClone(scenario) };
  const [key, ...parents] = ["scenario", ...path].reverse();
  const parent = parents.reduceRight((object, name) => object[name], holder);
  if (value === undefined && Array.isArray(parent)) parent.splice(key, 1);
  else parent[key] = value;
  return JSON.parse(JSON.stringify(holder.scenario ?? null));
}

/** The reader's message, or nothing if it answers. Only the command line reads a data file. */
async function refusalOf(scenario, file) {
  if (scenario?.data?.file !== undefined) {
    const input = JSON.stringify(scenario);
    const { status, stderr } = attempt(NATIVE, ["run", "-"], { input, cwd: dirname(file) });
    return status === 2 ? stderr.trim() : undefined;
  }
  return run(scenario).then(
    () => undefined,
    (error) => (error instanceof Refusal ? error.message : Promise.reject(error)),
  );
}

/** The reader lists what it knows when it meets something that is like none of it. */
const STRANGE = "qqqqqqqq";
const listedIn = (message) => /are: (.*)\.$/.exec(message ?? "")?.[1].split(", ");

const inSchema = (keyword) =>
  [...placesIn(schema)].filter(([path]) => path.at(-1) === keyword).map(([, value]) => value);
const schemaKeys = [...new Set(inSchema("properties").flatMap(Object.keys))];
const isObject = (value) => value?.constructor === Object;

test("the examples and the kept scenarios follow the schema", () => {
  for (const name of exampleNames) assert.deepEqual(faultsOf(readExample(name)), [], name);
  for (const { name, scenario } of keptScenarios) assert.deepEqual(faultsOf(scenario), [], name);
});

test("the kept scenarios use every key of the schema", () => {
  const used = keptScenarios.flatMap(({ scenario }) => [...placesIn(scenario)].flatMap(([p]) => p));
  assert.deepEqual(
    schemaKeys.filter((key) => !used.includes(key)),
    [],
  );
});

for (const { name, file, scenario } of keptScenarios) {
  const places = [...placesIn(scenario)].filter(
    ([path]) => path.slice(0, 2) + "" !== "sweep,values",
  );

  test(`in ${name}, the schema and the reader know the same keys and choices`, async () => {
    let compared = 0;
    for (const [path, value] of places) {
      if (isObject(value)) {
        const allows = (key) =>
          !faultsAt(
            changed(scenario, [...path, key], value[key] ?? 1),
            path,
            "additionalProperties",
          )
            .map((fault) => fault.params.additionalProperty)
            .includes(key);
        if (allows(STRANGE)) continue; // its keys are the user's own names
        const known = listedIn(await refusalOf(changed(scenario, [...path, STRANGE], 1), file));
        // Either of these keys makes the object another kind, with other keys.
        const turning = { data: "file", parameters: "fuzzy" }[path[0]];
        const asked = schemaKeys.filter((key) => key !== turning || key in value);
        assert.deepEqual(asked.filter(allows).sort(), known.sort(), path.join("."));
        compared++;
      } else if (typeof value === "string") {
        const wrong = changed(scenario, path, STRANGE);
        const choices = faultsAt(wrong, path, "enum")[0]?.params.allowedValues;
        if (!choices || value.endsWith("Infinity")) continue;
        assert.deepEqual([...choices].sort(), listedIn(await refusalOf(wrong, file)).sort());
      }
    }
    assert.ok(compared >= 2);
  });

  test(`in ${name}, the reader refuses every change that the schema rejects`, async () => {
    const others = [undefined, null, true, STRANGE, -1, 0, 0.5, 1.5, 1e17, [], [1], {}];
    const accepted = [];
    let rejected = 0;
    for (const [path] of places) {
      for (const other of others) {
        const wrong = changed(scenario, path, other);
        if (validate(wrong)) continue;
        rejected++;
        if (!(await refusalOf(wrong, file))) accepted.push(`${path}: ${JSON.stringify(other)}`);
      }
    }
    assert.deepEqual(accepted, []);
    assert.ok(rejected > 40);
  });
}

test("keys that exclude each other do so in both", async () => {
  const least = keptScenarios.find(({ name }) => name === "least").scenario;
  const law = (keys) => ({ parameters: { N0: { mean: 1, ...keys } } });
  for (const change of [
    { time: { at: [1], end: 2 } },
    { time: { at: [1], points: 3 } },
    { analysis: { method: "rk4", step: 0.1, tolerance: 1e-6 } },
    { analysis: { type: "passage" } },
    { sweep: { over: "N0", values: [1], from: 1 } },
    law({ distribution: "normal", cv: 0.1, sd: 0.1 }),
    law({ distribution: "maximum-entropy", cv: 0.1, sd: 0.1 }),
    law({ distribution: "uniform", min: 0, max: 2 }),
  ]) {
    const wrong = { ...least, ...change };
    assert.ok(!validate(wrong) && (await refusalOf(wrong)), JSON.stringify(change));
  }
});
