// The audit at length: audit.js [COUNT [FIRST [ANALYSIS]]]. POPLAB names another program to examine.
import { audit } from "./trial.js";

const [count = 2000, first = 0, only] = process.argv.slice(2);
const seeds = Array.from({ length: Number(count) }, (_, k) => Number(first) + k);
const report = ({ seed, family, analysis, what, scenario }) =>
  console.log(`Seed ${seed}, ${family}, ${analysis}: ${what}\n  ${JSON.stringify(scenario)}`);
const { asked, faults } = await audit(seeds, { report, only });

const isWarned = ({ what }) => what.startsWith("warned");
const rows = Object.entries(asked).map(([analysis, models]) => {
  const own = faults.filter((fault) => fault.analysis === analysis);
  const warned = own.filter(isWarned).length;
  return [
    analysis,
    { models, "wrong in silence": own.length - warned, "wrong, with a warning": warned },
  ];
});
console.table(Object.fromEntries(rows));
process.exitCode = faults.every(isWarned) ? 0 : 1;
