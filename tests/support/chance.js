/** Seeded choices, the same on every machine. */
export class Chance {
  #state;

  constructor(seed) {
    this.#state = Math.imul(seed + 1, 0x9e3779b9) >>> 0;
  }

  /** Uniform from 0 to 1: a counter through MurmurHash3's finaliser. */
  share() {
    let bits = (this.#state = (this.#state + 0x6d2b79f5) >>> 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  happens = (probability) => this.share() < probability;
  between = (low, high) => low + (high - low) * this.share();
  below = (count) => Math.floor(count * this.share());
  oneOf = (choices) => choices[this.below(choices.length)];
}
