// Seeds for the xls reader, with each kind of record that it knows.

const words = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const double = (value) => Buffer.from(Float64Array.of(value).buffer);
const wide = (text) =>
  Buffer.concat([words(text.length), Buffer.of(1), Buffer.from(text, "utf16le")]);

function record(type, ...parts) {
  const contents = Buffer.concat(parts);
  return Buffer.concat([words(type, contents.length), contents]);
}

/** The stream of a workbook with these rows of texts. */
export function xlsStream(rows) {
  const strings = [];
  const cell = (text, row, column) => {
    const place = words(row, column, text.length % 3);
    const number = /^[\d.]+$/.test(text) ? Number(text) : NaN;
    if (number < 100) return record(0x00bd, place, words(4 * number + 2, 0, column));
    if (number < 2000) return record(0x0006, place, double(number));
    if (number > 0) return record(0x0203, place, double(number));
    if (column % 2 === 1) return record(0x0204, place, wide(text));
    return record(0x00fd, place, words(strings.push(text) - 1, 0));
  };
  const cells = rows.flatMap((texts, row) => texts.map((text, column) => cell(text, row, column)));
  const start = record(0x0809, words(0x0600, 5));
  const general = (offset) =>
    Buffer.concat([
      start,
      record(0x0031, words(0, 0, 0, 0, 1)),
      record(0x041e, words(164), wide("[h]:mm")),
      ...[0, 0, 164].map((format) => record(0x00e0, words(0, format))),
      record(0x0085, words(offset, 0, 0), Buffer.from("\x01\x00A")),
      record(0x00fc, words(0, 0, strings.length, 0)),
      record(0x003c, ...strings.map(wide)),
      record(0x000a),
    ]);
  const merges = record(0x00e5, words(1, 1, 2, 0, 0));
  const sheet = [start, ...cells, merges, record(0x000a), Buffer.alloc(8)];
  return Buffer.concat([general(general(0).length), ...sheet]);
}
