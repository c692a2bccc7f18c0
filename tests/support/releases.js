// What users kept from each release, as tests/compatibility holds it.
import { readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { attempt, NATIVE } from "./programs.js";

const ROOT = "tests/compatibility";

export const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

export const releases = readdirSync(ROOT)
  .filter((name) => /^\d/.test(name))
  .map((version) => ({ version, folder: join(ROOT, version) }));

export const scenariosIn = (folder) =>
  readdirSync(join(folder, "scenarios")).map((name) => {
    const file = join(folder, "scenarios", name);
    return { name: basename(name, ".json"), file, scenario: readJson(file) };
  });

/** Between them they use every key of the format. */
export const keptScenarios = releases.flatMap(({ folder }) => scenariosIn(folder));

/** The paths to all that a result holds, with `*` for any place in a list. `null` holds nothing. */
export function keysOf(value, path = "") {
  if (value === null) return [];
  if (typeof value !== "object") return [path.slice(1)];
  const within = Array.isArray(value)
    ? value.flatMap((item) => keysOf(item, `${path}.*`))
    : Object.entries(value).flatMap(([key, item]) => keysOf(item, `${path}.${key}`));
  return [...new Set(within)];
}

/** The names that `view.figure` can give for a scenario, which the command line lists on a miss. */
export function figuresOf(file) {
  const options = ["--figure", join(tmpdir(), "unwritten.svg"), "--show", "?"];
  const { stderr } = attempt(NATIVE, ["run", file, ...options]);
  return /The choices are: (.*)\./.exec(stderr)?.[1].split(", ") ?? [];
}
