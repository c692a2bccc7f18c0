import assert from "node:assert/strict";
import { after } from "node:test";
import { serveSite } from "../../scripts/serve.js";
import { launchChromium } from "./chromium.js";

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = {
  viewport: { width: 390, height: 844 },
  deviceScaleFactor: 3,
  hasTouch: true,
  isMobile: true,
};

export const site = await serveSite(0);
const browser = await launchChromium();
after(async () => {
  await browser.close();
  site.close();
});

/** A fresh page, which fails its test if it throws or asks for anything from elsewhere. */
export async function newPage(t, device = DESKTOP) {
  const context = await browser.newContext(device);
  const page = await context.newPage();
  page.setDefaultTimeout(30_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => {
    const isOwn = [site.address, "file:", "blob:", "data:"].some((start) =>
      request.url().startsWith(start),
    );
    if (!isOwn) faults.push(`asked for ${request.url()}`);
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return page;
}

/** Uses the page with the real mouse, keyboard and fingers. */
export class Visitor {
  static async open(t, hash = "", device = DESKTOP) {
    const page = await newPage(t, device);
    await page.goto(site.address + hash);
    await page.evaluate(() => window.poplab.ready);
    return new Visitor(page, Boolean(device.hasTouch));
  }

  constructor(page, hasTouch) {
    this.page = page;
    this.hasTouch = hasTouch;
  }

  scenario = () => this.page.evaluate(() => window.poplab.scenario());
  result = () => this.page.evaluate(() => window.poplab.result());
  load = (scenario) => this.page.evaluate((given) => window.poplab.load(given), scenario);
  paths = () => this.page.evaluate(() => window.poplab.controls().map(({ path }) => path));
  status = () => this.page.locator("#status").textContent();
  says = (text) => this.page.locator("#status", { hasText: text }).waitFor({ state: "attached" });
  field = (path) => this.page.locator(`[data-path="${path}"]`);

  /** Waits until a condition on `window.poplab` holds. */
  until = (condition, argument) => this.page.waitForFunction(condition, argument);

  frames(count = 4) {
    return this.page.evaluate(async (left) => {
      while (left-- > 0) await new Promise(requestAnimationFrame);
    }, count);
  }

  async box(path) {
    const found = await this.until(
      (wanted) => window.poplab.controls().find((c) => c.path === wanted),
      path,
    );
    return found.jsonValue();
  }

  async point(path, across = 0.5, down = 0.5) {
    const { x, y, width, height } = await this.box(path);
    return [x + across * width, y + down * height];
  }

  async press(path) {
    const point = await this.point(path);
    await (this.hasTouch ? this.page.touchscreen.tap(...point) : this.page.mouse.click(...point));
    await this.frames();
  }

  async scrollTo(path) {
    await this.page.mouse.move(20, 700);
    for (let turns = 0; turns < 40 && !(await this.paths()).includes(path); turns++) {
      await this.page.mouse.wheel(0, 150);
      await this.frames();
    }
  }

  async retype(path, text) {
    await this.press(path);
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.type(text);
  }

  /** Each finger goes from its first point to its second. */
  async swipe(...fingers) {
    const session = await this.page.context().newCDPSession(this.page);
    for (let step = 0; step <= 6; step++) {
      const touchPoints = fingers.map(([[x0, y0], [x1, y1]], id) => ({
        id,
        x: x0 + ((x1 - x0) * step) / 6,
        y: y0 + ((y1 - y0) * step) / 6,
      }));
      await session.send("Input.dispatchTouchEvent", {
        type: step ? "touchMove" : "touchStart",
        touchPoints,
      });
      await this.frames(2);
    }
    await this.frames(12);
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await this.frames();
  }

  /** Checks the legend of the figure on show, and that each colour has more than `least` pixels. */
  async assertDrawn(legend, colours, least) {
    const paths = await this.paths();
    for (const label of legend)
      assert.ok(
        paths.includes(`legend=${label}`) || paths.includes(`legend.beside=${label}`),
        label,
      );
    for (const colour of colours)
      assert.ok((await this.countColour(colour)) > least, `${legend}: ${colour}`);
  }

  /** The same for each `[name, legend, colours]` in turn. */
  async assertFigures(least, figures) {
    for (const [name, legend, colours] of figures) {
      await this.press(`view.figure=${name}`);
      await this.assertDrawn(legend, colours, least);
    }
  }

  /** How many pixels of the figure have about this colour. */
  async countColour(colour) {
    const shot = await this.page.screenshot({ clip: await this.box("figure") });
    return this.page.evaluate(
      async ([base64, wanted]) => {
        const image = await createImageBitmap(
          new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]),
        );
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        const { data } = context.getImageData(0, 0, image.width, image.height);
        let count = 0;
        for (let i = 0; i < data.length; i += 4)
          count += wanted.every((v, k) => Math.abs(data[i + k] - v) < 16);
        return count;
      },
      [shot.toString("base64"), colour],
    );
  }
}

/** The first two series colours of the light theme. */
export const BLUE = [0x00, 0x72, 0xb2];
export const ORANGE = [0xd5, 0x5e, 0x00];

export function assertNear(value, wanted, relative) {
  assert.ok(Math.abs(value - wanted) <= relative * Math.abs(wanted), `${value} is not ${wanted}`);
}
