// Reads the tagged numbers that `to_packet` writes in core/scenario/jobs/task.cpp.
const [NULL, BOOLEAN, WHOLE, NUMBER, TEXT, LIST, PACKED] = [0, 1, 2, 3, 4, 5, 6];

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** @param {number} value As JSON has it: with no NaN and no infinity. */
function spelled(value) {
  if (Number.isFinite(value)) return value;
  return Number.isNaN(value) ? null : String(value);
}

class Reader {
  #at = 0;
  #packet;

  /** @param {Float64Array} packet */
  constructor(packet) {
    this.#packet = packet;
  }

  #next() {
    return this.#packet[this.#at++];
  }

  #text() {
    const length = this.#next();
    const start = this.#at;
    this.#at += length;
    let text = "";
    for (let i = start; i < this.#at; i++) {
      if (this.#packet[i] > 127)
        return decoder.decode(Uint8Array.from(this.#packet.subarray(start, this.#at)));
      text += String.fromCharCode(this.#packet[i]);
    }
    return text;
  }

  #numbers() {
    const list = new Array(this.#next() | 0);
    const packet = this.#packet;
    const start = this.#at;
    // Kept apart from `spelled`, so that the usual list holds its numbers unboxed.
    let isFinite = true;
    for (let i = 0; i < list.length; i++) {
      list[i] = packet[start + i] + 0; // JSON has no negative zero
      isFinite &&= Number.isFinite(list[i]);
    }
    this.#at += list.length;
    return isFinite ? list : list.map(spelled);
  }

  /** @returns {any} What JSON.parse would make of the same value's text. */
  value() {
    const tag = this.#next();
    if (tag === NULL) return null;
    if (tag === BOOLEAN) return this.#next() !== 0;
    if (tag === WHOLE) return this.#next();
    if (tag === NUMBER) return Number.isFinite(this.#next()) ? this.#packet[this.#at - 1] : null;
    if (tag === TEXT) return this.#text();
    if (tag === PACKED) return this.#numbers();
    const items = [];
    for (let left = this.#next(); left > 0; left--)
      items.push(tag === LIST ? this.value() : [this.#text(), this.value()]);
    // Unlike an assignment, this takes a variable named __proto__ for a key like any other.
    return tag === LIST ? items : Object.fromEntries(items);
  }
}

/** @param {Float64Array} packet */
export const fromPacket = (packet) => new Reader(packet).value();
