import { element, setText } from "../dom.js";
import { forwardPointer } from "./pointer.js";
import { FocusTargets } from "./focus_targets.js";
import { Surface } from "./surface.js";

/** Beyond this the sharpness cannot be seen, and the glyphs would outgrow a texture. */
const GREATEST_PIXEL_RATIO = 4;

/** The Dear ImGui view: the canvas and what lies over it. */
export class Screen {
  #host;
  #surface;
  #targets;
  #heading = element("h1", { className: "unseen" });
  #coarsePointer = matchMedia("(pointer: coarse)");
  /** @type {Stop[]} */
  #regions = [];
  root = element("div", { className: "screen", tabIndex: -1 }, this.#heading);
  typing;

  /** @param {import("../laboratory.js").Host} host */
  constructor(host) {
    const { app, redraw } = (this.#host = host);
    this.#surface = new Surface(this.root, app, redraw);
    this.#targets = new FocusTargets(host);
    this.typing = this.#targets.typing;
    this.root.append(this.#targets.layer);
    forwardPointer(this.root, app, {
      redraw,
      canScroll: (place, down) => this.#canScroll(place, down),
      isEmbed: () => host.embed() !== undefined,
    });
  }

  /** The window has changed size, as it does when a phone's keyboard comes up. */
  resized() {
    this.#targets.revealFocused();
  }

  /** @returns {(Box & {path: string})[]} */
  controls() {
    return JSON.parse(this.#host.app.controls());
  }

  /** @returns {Requests | undefined} Nothing if there is no WebGL. */
  draw() {
    const { app, isDark, redraw } = this.#host;
    const { clientWidth: width, clientHeight: height } = this.root;
    if (width === 0 || height === 0) return { height: 0 };
    if (!this.#surface.acquire()) return undefined;
    const ratio = Math.min(devicePixelRatio, GREATEST_PIXEL_RATIO);
    this.#surface.resize(Math.round(width * ratio), Math.round(height * ratio));
    /** @type {CanvasRequests} */
    const frame = JSON.parse(
      app.draw(
        width,
        height,
        ratio,
        performance.now() / 1000,
        isDark(),
        this.#coarsePointer.matches,
      ),
    );
    this.#surface.present(!frame.anotherFrame);
    this.root.style.cursor = frame.cursor;
    this.root.title = frame.hint;
    setText(this.#heading, app.title() || "poplab");
    this.#regions = frame.stops.filter(({ role }) => role === "region");
    this.#targets.update(frame.stops);
    if (frame.anotherFrame) redraw();
    return frame;
  }

  /**
   * @param {{x: number, y: number}} place
   * @param {number} down
   */
  #canScroll({ x, y }, down) {
    return this.#regions.some(({ box, value, max }) => {
      const isInside =
        x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
      return isInside && (down > 0 ? Number(value) < max - 1 : down < 0 && Number(value) > 0);
    });
  }
}
