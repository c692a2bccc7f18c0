// Reads a list of scenarios, and prints the megabytes that WebAssembly needed to answer them all.
import { readFileSync } from "node:fs";
import { run } from "../../build/site/poplab.mjs";

let memory;
const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (...args) => {
  const instance = await instantiate(...args);
  memory = Object.values(instance.exports).find((each) => each instanceof WebAssembly.Memory);
  return instance;
};

for (const scenario of JSON.parse(readFileSync(0, "utf8"))) await run(scenario);
// It never shrinks, so this is the most that any of them needed.
console.log(Math.round(memory.buffer.byteLength / 1e6));
