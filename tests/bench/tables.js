// Times readTable(), from the bytes to the series, in WebAssembly on one core.
import { readTable } from "../../build/site/poplab.mjs";
import { asCsv, longTable, workbook } from "../support/tables.js";
import { heading, race, row, short, timed } from "./timing.js";

const MEGABYTE = 1e6;
const BUDGET_MS = 1000;
const where = { Place: "Place 7" };

/** Rows from `line(i)` until they fill 10 MB. */
function filled(header, line) {
  const lines = [header];
  for (let size = 0; size < 10 * MEGABYTE; size += lines.at(-1).length + 1)
    lines.push(line(lines.length));
  return lines.join("\n");
}
const years = Array.from({ length: 64 }, (_, i) => 1960 + i);
const hour = (i) => new Date(i * 3_600_000).toISOString().slice(0, 16);

const cases = [
  ["A long table of 10 MB", 1, () => asCsv(longTable(10 * MEGABYTE)), { where }],
  ["The same, of 40 MB", 4, () => asCsv(longTable(40 * MEGABYTE)), { where }],
  [
    "10 MB with years across the top and decimal commas",
    1,
    () =>
      filled(
        `Place;${years.join(";")}`,
        (i) => `Place ${i};${years.map((y) => `${y + i},5`).join(";")}`,
      ),
    { where },
  ],
  ["10 MB of dates and values, all kept", 1, () => filled("Date,N", (i) => `${hour(i)},${i / 8}`)],
  [
    "An xlsx sheet of 10 MB once unzipped",
    1,
    () => workbook({ A: longTable(2.9 * MEGABYTE) }),
    { where },
  ],
];

export async function tables() {
  heading("Reading a table, WebAssembly", "Table", "Time", "Budget");
  for (const [name, share, make, options] of cases) {
    const table = Buffer.from(make());
    const [time] = await race([timed(() => readTable(table, options))], 0);
    row(time <= share * BUDGET_MS, name, `${short(time)} ms`, `${short(share * BUDGET_MS)} ms`);
  }
}
