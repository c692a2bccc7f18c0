import { execFile } from "node:child_process";
import { Chance } from "../support/chance.js";
import { EXAMINERS, warns } from "./examiners.js";
import { drawModel, FAMILIES } from "./models.js";
import { drawChanges, PLAIN, Wording } from "./wording.js";

const PROGRAM = process.env.POPLAB ?? "build/native/poplab";
const HUNG_AFTER_MS = 120_000;
/** Every model is solved and has its stability judged. These take turns. */
const COSTLY = ["random", "fuzzy", "noise", "passage", "fit"];
/** With one of these, an answer has said that it may be wrong. */
const EXCUSES = [
  "sensitive",
  "poor-fit",
  "search-incomplete",
  "exact-incomplete",
  "exact-inaccurate",
];

const runNatively = (scenario) =>
  new Promise((resolve, reject) => {
    const options = { maxBuffer: 1e8, timeout: HUNG_AFTER_MS };
    const child = execFile(PROGRAM, ["run", "-", "--threads=1"], options, (error, output, why) =>
      error ? reject(new Error(why.trim() || error.signal)) : resolve(JSON.parse(output)),
    );
    child.stdin.end(JSON.stringify(scenario));
  });

/** The label of the first number in which two readings differ. */
export function firstDifference(one, other) {
  const others = new Map(other.map(([label, ...rest]) => [label, rest]));
  const differs = ([label, value, tolerance]) => {
    if (!others.has(label)) return false;
    const [second, slack] = others.get(label);
    return !Object.is(value, second) && !(Math.abs(value - second) <= Math.max(tolerance, slack));
  };
  return one.find(differs)?.[0];
}

/** Each fault that one analysis shows on a model, as `[what, scenario]`. */
async function* examine(examiner, model, changes, run) {
  const answer = async (wording) => {
    const scenario = examiner.ask(wording);
    const result = await run(scenario);
    const numbers = warns(result, ...EXCUSES) ? [] : examiner.read(wording, result);
    return { wording, scenario, result, numbers };
  };
  const plain = await answer(new Wording(model));
  const changed = await answer(new Wording(model, changes));
  for (const { wording, scenario, result } of [plain, changed]) {
    for await (const fault of examiner.check(wording, result, run)) yield [fault, scenario];
  }
  if (!firstDifference(plain.numbers, changed.numbers)) return;
  for (const [change, value] of Object.entries(changes)) {
    const { scenario, numbers } = await answer(new Wording(model, { ...PLAIN, [change]: value }));
    const label = firstDifference(plain.numbers, numbers);
    if (label) return yield [`the answer changes with "${change}": ${label}`, scenario];
  }
  yield [
    `the answer changes with the wording: ${firstDifference(plain.numbers, changed.numbers)}`,
    changed.scenario,
  ];
}

/** The faults of a seed's model: at most one for each analysis. */
export async function trial(seed, { run = runNatively, only } = {}) {
  const chance = new Chance(seed);
  const drawn = { ...drawModel(seed, chance), pick: chance.below(5040) };
  const changes = drawChanges(chance);
  const turn = Math.floor(seed / Object.keys(FAMILIES).length) + seed;
  const faults = [];
  const analyses = only ? [only] : ["solve", "stability", COSTLY[turn % COSTLY.length]];
  const asked = analyses.filter((analysis) => EXAMINERS[analysis].suits?.(drawn) ?? true);
  for (const analysis of asked) {
    const examiner = EXAMINERS[analysis];
    const found = (what, scenario) =>
      faults.push({ seed, family: drawn.family, analysis, what, scenario });
    try {
      const model = (await examiner.prepare?.(drawn, chance, run, new Wording(drawn))) ?? drawn;
      const { value } = await examine(examiner, model, changes, run).next();
      if (value) found(...value);
    } catch (error) {
      found(`no answer: ${error.message}`);
    }
  }
  return { asked, faults };
}

/** Runs these seeds on two cores. `report` sees each fault as it is found. */
export async function audit(seeds, { report = () => {}, only } = {}) {
  const asked = {};
  const faults = [];
  const waiting = [...seeds];
  const work = async () => {
    while (waiting.length > 0) {
      const outcome = await trial(waiting.shift(), { only });
      for (const analysis of outcome.asked) asked[analysis] = (asked[analysis] ?? 0) + 1;
      outcome.faults.forEach((fault) => report(fault));
      faults.push(...outcome.faults);
    }
  };
  await Promise.all([work(), work()]);
  return { asked, faults };
}
