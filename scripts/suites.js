// The commands that run the tests, and which C++ tests concern a file.
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";

/** @type {(ending: string) => string[]} Paths from tests/. */
export const suitesEndingIn = (ending) =>
  readdirSync("tests", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(ending))
    .sort();

export const nodeTests = () => [
  ..."node --test --test-concurrency=1 --test-reporter=spec".split(" "),
  ...suitesEndingIn(".test.js").map((file) => `tests/${file}`),
];

/** @type {(only?: string[]) => string[]} */
export const ctest = (only) => [
  ..."ctest --test-dir build/sanitized --output-on-failure --no-tests=error".split(" "),
  ...["--parallel", String(availableParallelism())],
  ...(only ? ["--tests-regex", `^(${only.join("|")})$`] : []),
];

/**
 * A source, and how the paths of its tests begin. The first row that fits holds.
 * @type {[RegExp, string][]}
 */
const TESTED_BY = [
  [/^tests\/(.*_test\.cpp)$/, "$1"],
  [/^core\/simulate\/sde\/.*|^core\/scenario\/analyses\/passage_analysis.*/, "core/noise/"],
  [/^core\/simulate\/.*/, "core/solve/"],
  [/^core\/scenario\/analyses\/(\w+)_analysis.*/, "core/$1/"],
  [/^core\/messages\/.*/, "core/scenario/ view/language"],
  [/^core\/(?:analyses\/)?(\w+)\/.*/, "core/$1/"],
  [/^web\/view\/languages\/.*/, "view/language"],
  [/^web\/view\/.*/, "view/"],
];
const BUILT_INTO_TESTS =
  /^(core|web\/view|cmake)\/|^tests\/(?!fuzz\/).*\.[ch]pp$|(^|\/)CMake[^/]*$/;

/**
 * The tests of the part that each file is in, not of all that use that part. A file with no tests of
 * its own, such as a helper of the tests, gets them all.
 * @param {string[]} files
 * @param {string[]} suites
 */
export function suitesFor(files, suites) {
  const chosen = files
    .filter((file) => BUILT_INTO_TESTS.test(file))
    .flatMap((file) => {
      const row = TESTED_BY.find(([source]) => source.test(file));
      const beginnings = row ? file.replace(...row).split(" ") : [];
      const own = suites.filter((suite) => beginnings.some((each) => suite.startsWith(each)));
      return own.length > 0 || file.endsWith("_test.cpp") ? own : suites;
    });
  return suites.filter((suite) => chosen.includes(suite));
}
