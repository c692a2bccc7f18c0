// The page in Chromium: its answer to a slider, its workers and its download.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { serveSite } from "../../scripts/serve.js";
import { launchChromium } from "../support/chromium.js";
import { exampleNames } from "../support/examples.js";
import { longWork } from "./growth.js";
import { heading, median, race, ratioRow, row, short, timed } from "./timing.js";

const MOVES = 9;

async function inChromium(work) {
  const site = await serveSite(0);
  const browser = await launchChromium();
  try {
    await work(await browser.newPage({ viewport: { width: 1280, height: 800 } }), site.address);
  } finally {
    await browser.close();
    site.close();
  }
}

/** Runs in the page, before its script. It only listens. */
function listen() {
  const seen = (window.seen = { calls: 0, lastAnswer: 0, longestTask: 0 });
  addEventListener("keydown", ({ timeStamp }) => (seen.move = { event: timeStamp }), true);
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries())
      seen.longestTask = Math.max(seen.longestTask, duration);
  }).observe({ type: "longtask" });

  const hear = ({ data }) => {
    const { move } = seen;
    seen.calls--;
    seen.lastAnswer = performance.now();
    if (typeof data.value !== "string" || !move?.opened || move.computed) return;
    move.computed = performance.now();
    // The page asks for its frame after this listener, so the task after that frame follows it.
    requestAnimationFrame(() => setTimeout(() => (move.drawn = performance.now())));
  };
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, transfer) {
    this.addEventListener("message", hear);
    if (message.method) seen.calls++;
    if (message.method === "open" && seen.move) seen.move.opened ??= performance.now();
    postMessage.call(this, message, transfer);
  };
}

export async function sliders() {
  heading(
    "A slider's move, Chromium",
    "Example",
    "Event to figure",
    "Longest task",
    "Computing",
    "Bound",
  );
  await inChromium(async (page, address) => {
    await page.addInitScript(listen);
    for (const name of exampleNames) {
      await page.goto("about:blank");
      await page.goto(`${address}#example=${name}`);
      await page.evaluate(() => window.poplab.ready);
      const slider = page.locator('[role="slider"][data-path^="parameters"]').first();
      if ((await slider.count()) === 0) {
        row(true, name, "", "", "It has no slider", "");
        continue;
      }
      await slider.focus();
      await page.evaluate(() => (window.seen.longestTask = 0));
      const moves = [];
      while (moves.length < MOVES) {
        await page.keyboard.press(moves.length % 2 ? "ArrowLeft" : "ArrowRight");
        const isOver = () => {
          const { move, calls, lastAnswer } = window.seen;
          return move.drawn && calls === 0 && performance.now() > lastAnswer + 200 && move;
        };
        moves.push(await (await page.waitForFunction(isOver, null, { polling: 100 })).jsonValue());
      }
      const computing = median(moves.map(({ opened, computed }) => computed - opened));
      const whole = median(moves.map(({ event, drawn }) => drawn - event));
      const task = await page.evaluate(() => window.seen.longestTask);
      const cells = [
        `${short(whole)} ms`,
        task ? `${task} ms` : "under 50 ms",
        `${short(computing)} ms`,
      ];
      row(computing <= 16 && task === 0, name, ...cells, "16 ms");
    }
  });
}

export async function twoWorkers() {
  heading("Two workers, Chromium", "Work", "One", "Two", "Ratio", "Required");
  await inChromium(async (page, address) => {
    await page.route(address, (route) => route.fulfill({ contentType: "text/html", body: "" }));
    await page.goto(address);
    for (const [name, scenario] of Object.entries(longWork)) {
      const on = (workers) =>
        timed(() =>
          page.evaluate(
            async ([given, options]) =>
              void (await (await import("/poplab.mjs")).run(given, options)),
            [scenario, { workers }],
          ),
        );
      ratioRow([name], await race([on(1), on(2)]), 1.7);
    }
  });
}

export function downloads() {
  heading("A first visit, with gzip -9", "Files", "Size", "Bound");
  for (const files of [["index.html", "poplab.js"], ["poplab.html"], ["poplab.mjs"]]) {
    const sizes = files.map(
      (file) => gzipSync(readFileSync(`build/site/${file}`), { level: 9 }).length,
    );
    const kilobytes = sizes.reduce((sum, size) => sum + size) / 1000;
    row(kilobytes <= 900, files.join(" and "), `${short(kilobytes)} kB`, "900 kB");
  }
}
