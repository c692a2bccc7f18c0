// Runs every benchmark, or those whose names are given, and prints their tables as Markdown.
import { cpus } from "node:os";
import { budgets } from "./budgets.js";
import { manyDelaysInWebAssembly, manyDelaysNatively, oneDelayEquation } from "./delays.js";
import { tenTimesTheWork, twoThreads } from "./growth.js";
import { noisyPathsInWebAssembly, noisyPathsNatively, passageDensity } from "./noise.js";
import { downloads, sliders, twoWorkers } from "./page.js";
import { tables } from "./tables.js";

const benchmarks = {
  delay: oneDelayEquation,
  delays: manyDelaysInWebAssembly,
  "delays-native": manyDelaysNatively,
  noise: noisyPathsInWebAssembly,
  "noise-native": noisyPathsNatively,
  passage: passageDensity,
  workers: twoWorkers,
  threads: twoThreads,
  sliders,
  size: downloads,
  growth: tenTimesTheWork,
  budgets,
  tables,
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks);
const unknown = asked.find((name) => !(name in benchmarks));
if (unknown) {
  console.error(
    `There is no benchmark ${unknown}. There are: ${Object.keys(benchmarks).join(", ")}.`,
  );
  process.exit(2);
}
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of asked) await benchmarks[name]();
