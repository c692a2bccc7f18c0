// The ways in which release 0.1.0 lets a sign, a name or a number be written.

const SIGNS = {
  "*": ["·", "×", "⋅", "∗"],
  "/": ["÷", "∕"],
  "-": ["−", "–"],
  "^": ["**", "ˆ"],
  "<=": ["≤"],
  ">=": ["≥"],
  "!=": ["≠"],
  "'": ["′", "’"],
};
const GREEK = { tau: "τ", beta: "β", mu: "µ", lambda: "λ", Delta: "Δ", pi: "π" };
const NUMBERS = "0 1 2 3 5 10 0.5 .25 2. 1.75 1e0 3E-1 0.02e+2 007".split(" ");
/** Each has what would now mean something outside a comment. */
const COMMENTS = [
  "",
  " 5% a year",
  " \\frac{a}{b}",
  " N_{t+1}; x = 1",
  " $a && !b$",
  " N[t+1] = \\\\",
];

const italic = (letter) =>
  letter === "h"
    ? "ℎ"
    : String.fromCodePoint(letter.charCodeAt(0) + (letter < "a" ? 0x1d3f3 : 0x1d3ed));

export class Speller {
  constructor(chance) {
    this.chance = chance;
  }

  space = () => this.chance.oneOf(["", "", "", " ", " ", " ", "  ", "\t", "\u00a0", "\u2009"]);

  sign(plain) {
    const typeset = SIGNS[plain] && this.chance.happens(0.25);
    return this.space() + (typeset ? this.chance.oneOf(SIGNS[plain]) : plain) + this.space();
  }

  name(plain) {
    if (this.chance.happens(0.75)) return plain;
    const pasted = plain
      .replace(new RegExp(Object.keys(GREEK).join("|")), (word) => GREEK[word])
      .replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]);
    return this.chance.happens(0.3) ? pasted.replace(/[a-z]/gi, italic) : pasted;
  }

  number = () => this.chance.oneOf(NUMBERS);
  round = (text) => `(${this.space()}${text}${this.space()})`;
  bracketed = (text) => (this.chance.happens(0.25) ? `[${text}]` : this.round(text));

  endOfStatement() {
    if (this.chance.happens(0.3)) return this.chance.oneOf([";", " ; ", ";;", ";\n"]);
    const comment = this.chance.happens(0.3)
      ? `${this.space()}#${this.chance.oneOf(COMMENTS)}`
      : "";
    return comment + this.chance.oneOf(["\n", "\n", "\r\n", "\r", "\n\n  "]);
  }
}
