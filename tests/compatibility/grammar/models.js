// Models that release 0.1.0 accepted, each with its solution. A rate is constant, so that a variable
// is a straight line; helpers may be anything.
import { Chance } from "../../support/chance.js";
import { atom, Expressions } from "./expressions.js";
import { Speller } from "./spelling.js";

/** Ordinary names in that release. Most have since gained a meaning, or are likely to. */
export const WORDS = `at when every then else in to for by until history
  e E and or not mod step heaviside heav ifelse sign round ceil pow log2 sinh cosh asin acos atan
  normal lognormal uniform poisson binomial sum frac left dot cdot
  N N0 N_t N_0 N_next dNdt R R0 x n d f tau beta betaSI mu lambda Delta a_12 população`.split(
  /\s+/,
);

const TIMES = [0.7, 1.9];
const exactly = (value) => value;

class Draft {
  lines = [];
  parameters = {};
  /** The value of each variable and helper, by name. */
  quantities = {};
  /** Mentions of what never changes, of what changes with time alone, and of the rest. */
  constants = [];
  timed = [];
  stateful = [];

  constructor(chance) {
    this.chance = chance;
    this.spell = new Speller(chance);
    this.taken = new Set();
    this.timed.push(() => atom(this.spell.name("t"), exactly));
  }

  /** A new name, whose forms with these endings are free too. */
  name(endings = [""]) {
    const isFree = (word) => endings.every((ending) => !this.taken.has(word + ending));
    const name = this.chance.oneOf(WORDS.filter(isFree));
    for (const ending of endings) this.taken.add(name + ending);
    return name;
  }

  writer = (...leaves) => new Expressions(this.spell, leaves.flat());
  ofTime = () => (this.chance.happens(0.25) ? this.spell.round("t") : "");
  addLine = (left, right) => this.lines.push(left + this.spell.sign("=") + right);

  /** The scenario gives it a value only once it is mentioned, since a spare one is refused. */
  addParameter(name) {
    const value = Number(this.chance.between(0.2, 2.5).toFixed(3));
    const mention = () => {
      this.parameters[name] = value;
      return atom(this.spell.name(name), () => value);
    };
    this.constants.push(mention);
    return mention;
  }

  /** Its mentions join `group`, and it may use that and the `others`. */
  addHelper(group, ...others) {
    const name = this.name();
    const { text, at } = this.writer(group, ...others).draw(3);
    this.addLine(this.spell.name(name) + this.ofTime(), text);
    this.quantities[name] = at;
    group.push(() => atom(this.spell.name(name) + this.ofTime(), at));
  }

  addRate(name) {
    const { spell } = this;
    const writer = this.writer(this.constants);
    const rate = writer.draw(2);
    const [plain, differential] = [spell.name(name), `d${spell.name(name)}${this.ofTime()}`];
    const form = this.chance.below(3);
    if (form === 0) this.addLine(plain + spell.sign("'") + this.ofTime(), rate.text);
    if (form === 1) this.addLine(`${differential}${spell.sign("/")}dt`, rate.text);
    if (form === 2) {
      const noise = () =>
        ` + ${this.chance.oneOf(this.constants)().text}*${this.chance.oneOf(["dW", "dW2"])}`;
      const drift = `${writer.factor(rate)}${spell.sign("*")}dt`;
      this.addLine(differential, drift + (this.chance.happens(0.5) ? noise() : ""));
    }
    return rate;
  }

  addVariable(lag) {
    const { spell, chance } = this;
    const name = this.name(["", "0"]);
    const history = chance.happens(0.4)
      ? this.writer(this.constants, this.timed).draw(2)
      : undefined;
    if (history) this.addLine(`history ${spell.name(name)}${this.ofTime()}`, history.text);
    const start = history && chance.happens(0.5) ? history : this.addParameter(`${name}0`)();
    const rate = this.addRate(name);
    const at = (t, blur) =>
      blur(t < 0 ? (history ?? start).at(t, blur) : start.at(0, blur) + t * rate.at(0, blur));
    this.quantities[name] = at;
    const past = () => {
      const back = chance.happens(0.6) ? lag() : atom("1", () => 1);
      const [moment, when] = chance.oneOf([
        [`t${spell.sign("-")}${back.text}`, (t) => t - back.at()],
        [`-${back.text} + t`, (t) => t - back.at()],
        [`t${spell.sign("/")}(1 + ${back.text})`, (t) => t / (1 + back.at())],
      ]);
      return atom(spell.name(name) + spell.space() + spell.round(moment), (t, blur) =>
        at(blur(when(t)), blur),
      );
    };
    this.stateful.push(() => atom(spell.name(name) + this.ofTime(), at), past);
  }

  text() {
    const shuffled = this.lines
      .map((line) => [this.chance.share(), line])
      .sort(([a], [b]) => a - b);
    const ended = shuffled.map(([, line]) => line + this.spell.endOfStatement());
    return this.chance.happens(0.5)
      ? ended.join("")
      : ended.slice(0, -1).join("") + shuffled.at(-1)[1];
  }
}

function drawDraft(chance) {
  const draft = new Draft(chance);
  const repeat = (count, add) => Array.from({ length: count }, add);
  const [lag] = repeat(1 + chance.below(3), () => draft.addParameter(draft.name()));
  repeat(chance.below(2), () => draft.addHelper(draft.constants));
  repeat(chance.below(2), () => draft.addHelper(draft.timed, draft.constants));
  repeat(chance.below(3), () => draft.addVariable(lag));
  repeat(1 + chance.below(2), () => draft.addHelper(draft.stateful, draft.timed, draft.constants));
  return draft;
}

export const isClose = (value, wanted) =>
  typeof value === "number" && Math.abs(value - wanted) <= 1e-6 * (1 + Math.abs(wanted));

/** A scenario, and its `series`. One that is undefined, or turns on a rounding error, is drawn again. */
export function releasedModel(seed) {
  const chance = new Chance(seed);
  const blur = (value) => value + 1e-10 * chance.between(-1, 1) * (1 + Math.abs(value));
  for (;;) {
    const draft = drawDraft(chance);
    const isFirm = (at) =>
      [0, ...TIMES].every((t) =>
        Array.from({ length: 12 }, () => at(t, blur)).every((value) =>
          isClose(value, at(t, exactly)),
        ),
      );
    if (!Object.values(draft.quantities).every(isFirm)) continue;
    const series = Object.entries(draft.quantities).map(([name, at]) => [
      name,
      TIMES.map((t) => at(t, exactly)),
    ]);
    const scenario = { model: draft.text(), parameters: draft.parameters, time: { at: TIMES } };
    return { scenario, series: Object.fromEntries(series) };
  }
}
