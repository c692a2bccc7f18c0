// A seeded monkey clicks, drags and types through the page. MONKEY_SEEDS and MONKEY_MOVES make the
// run longer: MONKEY_SEEDS=1,2,3 MONKEY_MOVES=1000 node --test tests/browser/monkey.test.js
import assert from "node:assert/strict";
import { test } from "node:test";
import { Chance } from "../support/chance.js";
import { exampleNames } from "../support/examples.js";
import { assertNear, DESKTOP, PHONE, Visitor } from "../support/visitor.js";

const SEEDS = (process.env.MONKEY_SEEDS ?? "1").split(",").map(Number);
const MOVES = Number(process.env.MONKEY_MOVES ?? 30);
const MOVES_ON_AN_EXAMPLE = 15;
/** Far beyond any slow machine: the page is not slow, but stuck. */
const FROZEN_MS = 30_000;

const NUMBERS = [
  "0",
  "-1",
  "2",
  "0,5",
  "37",
  "1e-300",
  "1e300",
  "1e6",
  "-1e15",
  "1e999",
  "",
  "NaN",
];
const TEXTS = [
  " + h",
  "*N",
  "/0",
  "(",
  "^",
  " + s*dW",
  "\ny' = N - y",
  "N(t - τ)",
  "<b>",
  "🐒",
  "\0",
];
const KEYS = ["Tab", "Shift+Tab", "Enter", "Space", "Escape", "Backspace", "Home", "End"];
KEYS.push("ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "Control+z", "Control+y");

/** The middle of each thing in sight that can be used, and whether it takes text. */
function targets() {
  const dialog = document.querySelector("dialog");
  const elements = (dialog ?? document).querySelectorAll(
    "button, input, textarea, select, summary",
  );
  const boxes = [...elements]
    .filter((each) => !each.matches(".switch-view"))
    .map((each) => ({
      ...each.getBoundingClientRect().toJSON(),
      takesText: each.matches("textarea, input:not([type=range], [type=radio], [type=checkbox])"),
    }));
  return [...boxes, ...(dialog ? [] : window.poplab.controls())].filter(
    ({ y, width, height }) => width > 1 && y + height / 2 > 0 && y + height / 2 < innerHeight,
  );
}

class Monkey {
  constructor(visitor, chance) {
    Object.assign(this, { visitor, chance, page: visitor.page });
  }

  anywhere() {
    const { width, height } = this.page.viewportSize();
    return [this.chance.between(1, width - 1), this.chance.between(1, height - 1)];
  }

  async somewhere(isWanted = () => true) {
    const box = this.chance.oneOf((await this.page.evaluate(targets)).filter(isWanted));
    if (!box) return this.anywhere();
    return [box.x + this.chance.between(0.05, 0.95) * box.width, box.y + box.height / 2];
  }

  press(point) {
    const { touchscreen, mouse } = this.page;
    return this.visitor.hasTouch ? touchscreen.tap(...point) : mouse.click(...point);
  }

  async click() {
    await this.press(this.chance.happens(0.9) ? await this.somewhere() : this.anywhere());
  }

  async drag() {
    const { mouse } = this.page;
    const fingers = [[await this.somewhere(), this.anywhere()]];
    if (this.chance.happens(0.2)) fingers.push([this.anywhere(), this.anywhere()]);
    if (this.visitor.hasTouch) return this.visitor.swipe(...fingers);
    await mouse.move(...fingers[0][0]);
    await mouse.down();
    await mouse.move(...fingers[0][1], { steps: 3 });
    await mouse.up();
  }

  async type() {
    await this.press(await this.somewhere(({ takesText }) => takesText));
    const isNumber = this.chance.happens(0.7);
    const isEquation = await this.page.evaluate(() => document.activeElement.matches("textarea"));
    await this.page.keyboard.press(isEquation ? "Control+End" : "Control+a");
    await this.page.keyboard.insertText(
      this.chance.oneOf(isEquation || !isNumber ? TEXTS : NUMBERS),
    );
  }

  async key() {
    await this.page.keyboard.press(this.chance.oneOf(KEYS));
  }

  async scroll() {
    await this.page.mouse.move(...this.anywhere());
    await this.page.mouse.wheel(0, this.chance.oneOf([-3000, -300, 200, 400, 3000]));
  }

  async turnScreen() {
    const { width, height } = this.page.viewportSize();
    await this.page.setViewportSize({ width: height, height: width });
  }

  async move() {
    const usual = ["click", "click", "click", "click", "drag", "type", "type", "key", "scroll"];
    const name = this.chance.happens(0.02) ? "turnScreen" : this.chance.oneOf(usual);
    await this[name]();
    await this.visitor.frames(2);
    assert.doesNotMatch(await this.visitor.status(), /computation failed|cálculo falhou/);
  }
}

async function unlessFrozen(work, what) {
  let timer;
  const frozen = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`The page froze at ${what}.`)), FROZEN_MS);
  });
  await Promise.race([work, frozen]).finally(() => clearTimeout(timer));
}

const SETTINGS = [
  ["the canvas on a desktop", DESKTOP, ""],
  ["the canvas on a phone", { ...PHONE, deviceScaleFactor: 1 }, "&lang=pt"],
  ["the plain view on a desktop", DESKTOP, "&view=html&lang=pt"],
  ["the plain view on a phone", { ...PHONE, deviceScaleFactor: 1 }, "&view=html"],
];

for (const seed of SEEDS) {
  for (const [index, [name, device, options]] of SETTINGS.entries()) {
    test(`monkey ${seed} cannot break ${name}`, async (t) => {
      const chance = new Chance(SETTINGS.length * seed + index);
      const visitor = await Visitor.open(t, `#example=malthus${options}`, device);
      const { page } = visitor;
      page.on("filechooser", () => {});
      const monkey = new Monkey(visitor, chance);
      for (let move = 0; move < MOVES; move++) {
        if (move % MOVES_ON_AN_EXAMPLE === 0) {
          const hash = `#example=${chance.oneOf(exampleNames)}${options}`;
          await page.keyboard.press("Escape");
          await page.evaluate((wanted) => (location.hash = wanted), hash);
        }
        await unlessFrozen(monkey.move(), `move ${move}`).catch((error) => {
          throw new Error(`${error.message}\n${page.url()}`);
        });
      }
      const growth = { model: "N' = N", parameters: { N0: 1 }, time: { at: [1] } };
      assertNear((await visitor.load(growth)).series.N[0], Math.E, 1e-7);
    });
  }
}
