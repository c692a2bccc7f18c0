// ./run test. The Node tests go one at a time and wait much, so they and their builds come first, and
// the rest fills the processors beside them.
import { ctest, nodeTests } from "./suites.js";
import { runStages } from "./stages.js";

const BUILD = "scripts/build.sh";
const passed = await runStages(
  [
    { name: "Native build", command: [BUILD, "native"] },
    { name: "WebAssembly build", command: [BUILD, "package"], after: ["Native build"] },
    { name: "Node tests", command: nodeTests(), after: ["WebAssembly build"] },
    { name: "Sanitized build", command: [BUILD, "sanitized"], yields: true },
    { name: "C++ tests", command: ctest(), after: ["Sanitized build"], yields: true },
    {
      name: "Fuzzers",
      command: ["node", "tests/fuzz/fuzz.js"],
      after: ["C++ tests"],
      yields: true,
    },
    {
      name: "Linters",
      command: ["scripts/lint.sh", "lint"],
      after: ["C++ tests", "WebAssembly build"],
      yields: true,
    },
  ],
  "build/logs",
);
process.exitCode = passed ? 0 : 1;
