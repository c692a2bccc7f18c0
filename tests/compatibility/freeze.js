// Records what the present build makes of the scenarios in this version's folder, and the links and
// files that its page hands out. It only adds: what is already recorded stays as it is.
import { existsSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { save } from "../support/course_page.js";
import { exampleNames } from "../support/examples.js";
import { NATIVE, succeed } from "../support/programs.js";
import { figuresOf, keysOf, readJson, scenariosIn } from "../support/releases.js";
import { Visitor } from "../support/visitor.js";

const { version } = readJson("package.json");
const folder = `tests/compatibility/${version}`;
const fragmentOf = (address) => address.slice(address.indexOf("#"));

test(`freeze ${version}`, async (t) => {
  const file = `${folder}/record.json`;
  const record = existsSync(file) ? readJson(file) : { examples: [], scenarios: {} };
  record.examples = [...new Set([...record.examples, ...exampleNames])];

  const visitor = await Visitor.open(t, "#example=brazil-fuzzy-delay");
  if (!record.embed) {
    await visitor.press("figure.log");
    await visitor.press("dialog.share");
    const saved = await save(visitor.page, "Scenario file");
    writeFileSync(`${folder}/scenarios/saved-by-the-page.json`, saved.bytes);
    await visitor.page.getByLabel("Language").selectOption("pt");
    const code = await visitor.page.getByLabel("Embed code").inputValue();
    record.embed = code.replace(/src="[^#]*/, 'src="index.html');
    await visitor.page.keyboard.press("Escape");
  }

  for (const { name, file, scenario } of scenariosIn(folder)) {
    if (record.scenarios[name]) continue;
    const keys = keysOf(JSON.parse(succeed(NATIVE, ["run", file])));
    record.scenarios[name] = { keys: keys.join(" "), figures: figuresOf(file).join(" ") };
    if (scenario.data?.file) continue;
    await visitor.load(scenario);
    const link = await visitor.page.evaluate(() => window.poplab.link());
    record.scenarios[name].link = fragmentOf(link);
  }
  writeFileSync(file, `${JSON.stringify(record, null, 2)}\n`);
});
