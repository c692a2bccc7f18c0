// The page's own path to an orbit diagram, without the worker's message and the drawing.
import { readFileSync } from "node:fs";
import { run } from "../../build/site/poplab.mjs";

const scenario = JSON.stringify({
  model: "ricker",
  parameters: { K: 100, N0: 10 },
  analysis: { type: "stability" },
  sweep: { over: "r", from: 1.5, to: 4, points: 7 },
});

/** The glue is a script for browsers, which would fetch its module. */
function loadPageModule() {
  const create = new Function(`${readFileSync("build/wasm/page.js", "utf8")}; return Module`)();
  const module = new WebAssembly.Module(readFileSync("build/wasm/page.wasm"));
  return create({
    instantiateWasm(imports, done) {
      WebAssembly.instantiate(module, imports).then((instance) => done(instance, module));
      return {};
    },
  });
}

/** An action that computes the diagram that the page asks for, and puts it into the figure. */
export async function orbitDiagram() {
  const { App, Engine } = await loadPageModule();
  const [app, engine] = [new App("", ""), new Engine()];
  app.load(scenario);
  app.showResult(scenario, JSON.stringify(await run(scenario)), 1);
  const request = app.wantedOrbits();
  const asked = JSON.parse(request);
  if (asked.steps !== 1000 || asked.scenario.sweep.points !== 1000)
    throw new Error(`The page asks for another diagram: ${request}`);
  return () => {
    const answer = engine.orbits(request).value;
    if (answer.length < 4000) throw new Error("The diagram has no orbits.");
    app.showOrbits(request, answer);
  };
}
