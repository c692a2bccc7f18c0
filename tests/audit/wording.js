// One model may be written in many ways, none of which may change an answer.

const OTHER_NAMES =
  "alfa bravo charlie delta eco fox golf hotel india julia kilo lima mike nora".split(" ");

export const PLAIN = {
  reversed: false,
  renamed: false,
  size: 1,
  time: 1,
  origin: 0,
  literal: false,
};

/** Every change at once. */
export const drawChanges = (chance) => ({
  reversed: true,
  renamed: true,
  size: chance.oneOf([1e-6, 1e-3, 0.07, 40, 1e3, 1e6, 1e9]),
  time: chance.oneOf([1e-2, 1 / 12, 24, 365]),
  origin: chance.oneOf([-50, 1990]),
  literal: true,
});

/** Writes a model's scenarios with some changes, and reads their answers back in the model's terms. */
export class Wording {
  constructor(model, changes = PLAIN) {
    this.model = model;
    // A step is a difference equation's unit of time, and an individual the unit of a count.
    this.changes = {
      ...changes,
      ...(model.isMap && { time: 1 }),
      ...(model.isCounted && { size: 1 }),
    };
    const names = Object.keys(model.values).filter((name) => !name.endsWith("0"));
    this.names = [...model.variables, ...names];
  }

  name(name) {
    if (name.endsWith("0")) return `${this.name(name.slice(0, -1))}0`;
    const index = this.names.indexOf(name);
    return this.changes.renamed && index >= 0 ? OTHER_NAMES.at(-1 - index) : name;
  }

  size = (value) => value * this.changes.size;
  moment = (age) => this.changes.origin + age * this.changes.time;

  value(name, value = this.model.values[name]) {
    const [size, time, kind] = this.model.powers[name];
    if (kind === "moment") return this.moment(value);
    return value * this.changes.size ** size * this.changes.time ** time;
  }

  readSize = (value) => (value === null ? NaN : Number(value) / this.changes.size);
  readDuration = (value) => (value === null ? NaN : Number(value) / this.changes.time);
  readMoment = (value) => this.readDuration(value === null ? null : value - this.changes.origin);

  /** `given` replaces values, in this wording's units; a parameter that it leaves undefined is left out. */
  scenario(analysis, { given = {}, span = this.model.span, points = 9, helpers = [] } = {}) {
    const { model, changes } = this;
    const literals = {};
    const parameters = {};
    for (const name of Object.keys(model.values)) {
      const isLiteral = changes.literal && !(name in given) && !/0$|^tau$/.test(name);
      (isLiteral ? literals : parameters)[this.name(name)] =
        name in given ? given[name] : this.value(name);
    }
    const word = (name) =>
      this.name(name) in literals ? `(${literals[this.name(name)]})` : this.name(name);
    const lines = model.lines.map((line) =>
      line.replace(/\b[A-Za-z]\w*/g, word).replace(/^d(\w+)/, (_, name) => `d${this.name(name)}`),
    );
    return {
      model: [...(changes.reversed ? lines.reverse() : lines), ...helpers].join("\n"),
      parameters,
      time: { start: changes.origin, end: this.moment(span), points },
      analysis: { variable: this.name(model.variables[0]), ...analysis },
    };
  }
}
