// Times the refusal past each limit, and the answer just inside it, in both builds, in a gigabyte.
// An argument picks cases by a pattern of their names.
import { inBothBuilds } from "../support/capped.js";
import { INSIDE, PAST } from "../support/limit_cases.js";

const BUDGET_MS = 1000;
const wanted = new RegExp(process.argv[2] ?? "");

async function report(name, input, isRight) {
  let time = 0;
  const builds = inBothBuilds(input, async (work) => {
    const started = performance.now();
    try {
      return await work();
    } finally {
      time = performance.now() - started;
    }
  });
  const cells = [];
  for (const answer of Object.values(builds)) {
    const outcome = await answer().catch((error) => error);
    const isMet = isRight(outcome, time);
    if (!isMet) process.exitCode = 1;
    cells.push(`${Math.round(time)} ms${isMet ? "" : ` (missed) ${outcome.message ?? ""}`}`);
  }
  console.log(`| ${name} | ${cells.join(" | ")} |`);
}

console.log("| Case | Native | WebAssembly |");
for (const [name, [make, words]] of Object.entries(PAST)) {
  const isRight = (outcome, time) => outcome.message?.includes(words) && time <= BUDGET_MS;
  if (wanted.test(`Past: ${name}`)) await report(`Past: ${name}`, make(), isRight);
}
for (const [name, [make, read, value]] of Object.entries(INSIDE)) {
  const isRight = (outcome) => !outcome.message && Math.abs(read(outcome) / value - 1) < 1e-6;
  if (wanted.test(`Inside: ${name}`)) await report(`Inside: ${name}`, make(), isRight);
}
