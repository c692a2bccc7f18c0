// Expressions of release 0.1.0. Each is `{ text, level, at }`: its spelling, how tightly that binds,
// and its value `at(t, blur)`, where `blur` disturbs whatever is subject to rounding.

const [COMPARISON, SUM, PRODUCT, SIGNED, POWER, ATOM] = [0, 1, 2, 3, 4, 5];

const ARITHMETIC = {
  "+": [SUM, (a, b) => a + b],
  "-": [SUM, (a, b) => a - b],
  "*": [PRODUCT, (a, b) => a * b],
  "/": [PRODUCT, (a, b) => a / b],
};
const RELATIONS = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};
const FUNCTIONS = "exp log ln log10 sqrt abs sin cos tan tanh floor".split(" ");
const RAISED = { "²": 2, "³": 3, "⁻¹": -1 };

export const atom = (text, at) => ({ text, level: ATOM, at });

const node = (text, level, operands, apply) => ({
  text,
  level,
  at(t, blur) {
    const values = operands.map((operand) => operand.at(t, blur));
    const value = Number(apply(...values));
    // Programs may differ on what an undefined part does to the whole.
    if (![value, ...values].every((each) => Math.abs(each) < 1e6)) return NaN;
    return [value, ...values].every(Number.isInteger) ? value : blur(value);
  },
});

export class Expressions {
  /** `leaves` are functions that each give a mention of some name. */
  constructor(spell, leaves) {
    Object.assign(this, { spell, chance: spell.chance, leaves });
  }

  draw(depth) {
    if (depth === 0)
      return this.chance.happens(0.25) ? this.number() : this.chance.oneOf(this.leaves)();
    const forms = [
      "arithmetic",
      "arithmetic",
      "arithmetic",
      "signed",
      "power",
      "raised",
      "multiple",
      "comparison",
      "call",
      "extreme",
      "choice",
    ];
    return this[this.chance.oneOf(forms)](() => this.draw(this.chance.below(depth)));
  }

  /** Its text where nothing looser than `level` may stand: with brackets if it needs them. */
  within(level, { text, level: own }) {
    return own >= level && this.chance.happens(0.93) ? text : this.spell.bracketed(text);
  }

  /** Its text before or after `*dt`. */
  factor = (expression) => this.within(SIGNED, expression);

  number() {
    if (this.chance.happens(0.1)) return atom(this.spell.name("pi"), () => Math.PI);
    const text = this.spell.number();
    return atom(text, () => Number(text));
  }

  arithmetic(next) {
    const [sign, [level, apply]] = this.chance.oneOf(Object.entries(ARITHMETIC));
    const [a, b] = [next(), next()];
    const text = this.within(level, a) + this.spell.sign(sign) + this.within(level + 1, b);
    return node(text, level, [a, b], apply);
  }

  signed(next) {
    const [sign, a] = [this.chance.oneOf(["-", "-", "+"]), next()];
    const text = this.spell.sign(sign) + this.within(SIGNED, a);
    return node(text, SIGNED, [a], (x) => (sign === "-" ? -x : x));
  }

  power(next) {
    const [a, b] = [next(), next()];
    const text = this.within(ATOM, a) + this.spell.sign("^") + this.within(SIGNED, b);
    return node(text, POWER, [a, b], Math.pow);
  }

  raised(next) {
    const [[digits, exponent], a] = [this.chance.oneOf(Object.entries(RAISED)), next()];
    return node(this.within(ATOM, a) + digits, POWER, [a], (x) => x ** exponent);
  }

  /** A number that multiplies without a sign. */
  multiple(next) {
    const [number, a] = [this.spell.number(), next()];
    const bare = this.within(POWER, a);
    const factor = /^[\d.]/.test(bare) ? this.spell.bracketed(bare) : bare;
    // Spaces keep `2e - 1` and `2 e0` from being numbers.
    const plain = factor.normalize("NFKC");
    const gap = /^e\d/i.test(plain) ? " " : this.spell.space();
    const text = number + gap + factor + (/^e$/i.test(plain) ? " " : "");
    return node(text, PRODUCT, [a], (x) => number * x);
  }

  comparison(next) {
    const signs = Array.from({ length: this.chance.oneOf([1, 1, 2, 3]) }, () =>
      this.chance.oneOf(Object.keys(RELATIONS)),
    );
    const sides = [next(), ...signs.map(next)];
    const text = sides
      .map((side, k) => (k > 0 ? this.spell.sign(signs[k - 1]) : "") + this.within(SUM, side))
      .join("");
    return node(text, COMPARISON, sides, (...x) =>
      signs.every((sign, k) => RELATIONS[sign](x[k], x[k + 1])),
    );
  }

  applied(name, operands, apply) {
    const list = operands.map(({ text }) => text).join(this.spell.sign(","));
    return node(
      this.spell.name(name) + this.spell.space() + this.spell.bracketed(list),
      ATOM,
      operands,
      apply,
    );
  }

  call(next) {
    const name = this.chance.oneOf(FUNCTIONS);
    return this.applied(name, [next()], Math[name === "ln" ? "log" : name]);
  }

  extreme(next) {
    const name = this.chance.oneOf(["min", "max"]);
    return this.applied(name, Array.from({ length: 2 + this.chance.below(2) }, next), Math[name]);
  }

  choice(next) {
    return this.applied("if", [this.comparison(next), next(), next()], (holds, a, b) =>
      holds ? a : b,
    );
  }
}
