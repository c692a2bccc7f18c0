// The page in Chromium: its answer to a slider, its workers and its download.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { run } from "../../build/site/poplab.mjs";
import { serveSite } from "../../scripts/serve.js";
import { launchChromium } from "../support/chromium.js";
import { exampleNames, readExample } from "../support/examples.js";
import { longWork } from "./growth.js";
import { heading, median, race, ratioRow, row, short, timed } from "./timing.js";

const MOVES = 7;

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

/** Runs in the page, before its script. */
function listen() {
  // Without a graphics card, filling the pixels would hide all else. The page's own work stays.
  for (const context of [WebGLRenderingContext, WebGL2RenderingContext])
    context.prototype.drawElements = context.prototype.clear = () => {};
  const seen = (window.seen = { calls: 0, lastAnswer: 0, longestTask: 0 });
  addEventListener(
    "keydown",
    ({ timeStamp }) => (seen.move = { event: timeStamp, opened: 0, computing: 0 }),
    true,
  );
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries())
      seen.longestTask = Math.max(seen.longestTask, duration);
  }).observe({ type: "longtask" });

  // Each worker tells how long it was busy with a call.
  const stopwatch = `{ const post = postMessage; let call, began;
    addEventListener("message", ({ data }) => ([call, began] = [data, performance.now()]));
    self.postMessage = (answer, options) => post({ ...answer, method: call.method,
      piece: call.args?.[0], busy: performance.now() - began }, options); }`;
  const { createObjectURL } = URL;
  URL.createObjectURL = (script) =>
    createObjectURL(new Blob([stopwatch, script], { type: script.type }));

  const hear = ({ data: { method, piece, busy } }) => {
    const { move } = seen;
    seen.calls--;
    seen.lastAnswer = performance.now();
    if (!move || move.isComputed) return;
    // A first picture needs the scenario opened by two workers, its first piece, and a result.
    if (method === "open" ? move.opened++ < 2 : method === "result" || piece === 0)
      move.computing += busy;
    move.isComputed = method === "result";
    // The page asks for its frame after this listener, so the task after that frame follows it.
    if (move.isComputed)
      requestAnimationFrame(() => setTimeout(() => (move.drawn = performance.now())));
  };
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, transfer) {
    this.addEventListener("message", hear);
    if (message.method) seen.calls++;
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
      const slider = page.locator('[role="slider"]').first();
      if ((await slider.count()) === 0) {
        const [time] = await race([timed(() => run(readExample(name)))], 1);
        row(
          time <= 16,
          `${name}, which has no slider, in Node`,
          "",
          "",
          `${short(time)} ms`,
          "16 ms",
        );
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
      const computing = median(moves.map((move) => move.computing));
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
    const bound = files[0] === "poplab.html" ? 1500 : 950;
    row(kilobytes <= bound, files.join(" and "), `${short(kilobytes)} kB`, `${bound} kB`);
  }
}
