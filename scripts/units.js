// units.js BUILD_FOLDER FILE... prints the units of that build in which clang-tidy sees
// these sources and headers.
import { readFileSync, realpathSync } from "node:fs";
import { relative } from "node:path";

const [folder, ...files] = process.argv.slice(2);
/** @type {{ file: string }[]} */
const commands = JSON.parse(readFileSync(`${folder}/compile_commands.json`, "utf8"));
/** @type {(file: string) => string} */
const fromRoot = (file) => relative(".", realpathSync(file));

/** @type {(file: string) => string[]} The project's files that it names. */
const includesOf = (file) =>
  [
    ...readFileSync(file, "utf8").matchAll(
      /^#include "(\/.*\.cpp|(?:core|web|shell|tests)\/.*\.hpp)"/gm,
    ),
  ].map(([, name]) => fromRoot(name));

/** @param {string} unit */
function filesIn(unit) {
  const seen = new Set([fromRoot(unit)]);
  for (const file of seen) includesOf(file).forEach((each) => seen.add(each));
  return seen;
}

const units = commands.map(({ file }) => ({ file, holds: filesIn(file) }));
/** @type {Set<(typeof units)[number]>} */
const chosen = new Set();
// Sources first, since each is in one unit, which may have some of the headers too.
for (const file of files.sort((a, b) => Number(a.endsWith(".hpp")) - Number(b.endsWith(".hpp")))) {
  const own = units.filter(({ holds }) => holds.has(file.replace(/hpp$/, "cpp")));
  const unit = [...own, ...chosen, ...units].find(({ holds }) => holds.has(file));
  if (unit) chosen.add(unit);
}
for (const { file } of chosen) console.log(file);
