import { Typing } from "../browser/typing.js";
import { button } from "../dialogs/dialog.js";
import { lessonParts } from "../dialogs/lessons.js";
import { element } from "../dom.js";
import { action, sectionNodes } from "./controls.js";
import { figureNodes } from "./figure.js";
import { patchChildren } from "./patch.js";

/** The HTML view of the same descriptions that the canvas draws. */
export class PlainView {
  #host;
  #lacksWebGl;
  root = element("div", { className: "sheet plain" });
  typing;
  /** @type {{holder?: Element, svg?: string}} */
  #picture = {};

  /**
   * @param {import("../laboratory.js").Host} host
   * @param {() => boolean} lacksWebGl
   */
  constructor(host, lacksWebGl) {
    this.#host = host;
    this.#lacksWebGl = lacksWebGl;
    this.typing = new Typing(this.root, host.app, host.redraw);
  }

  resized() {}

  controls() {
    return [...this.root.querySelectorAll("[data-control]")].flatMap((node) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      const isInSight = height > 0 && y + height / 2 > 0 && y + height / 2 < innerHeight;
      return isInSight
        ? [{ path: node.getAttribute("data-control") ?? "", x, y, width, height }]
        : [];
    });
  }

  /** @returns {Requests} */
  draw() {
    const page = this.#host.describe();
    const sections = sectionNodes(this.#host, page);
    const fresh = element(
      "div",
      {},
      this.#top(page),
      element("div", { className: "stack answer" }, this.#answer(page)),
      sections.length > 0 && element("div", { className: "stack controls" }, sections),
    );
    this.root.classList.toggle("two-columns", sections.length > 0);
    patchChildren(this.root, fresh, (field) => this.typing.holds(field));
    this.#drawPicture(page.stale);
    return { height: this.root.offsetHeight };
  }

  /** @param {PageDescription} page */
  #top({ title, canUndo, canRedo }) {
    const host = this.#host;
    const { say } = host;
    if (host.embed()) return element("h1", { className: "unseen" }, title || "poplab");
    return element(
      "div",
      { className: "row top" },
      element("h1", {}, title || "poplab"),
      action(host, "undo", say("action.undo"), { "aria-disabled": !canUndo }),
      action(host, "redo", say("action.redo"), { "aria-disabled": !canRedo }),
      action(host, "dialog.export", say("export.title")),
      action(host, "dialog.share", say("share.title")),
      action(host, "dialog.course", say("action.examples"), {
        className: "primary",
        "data-control": "gallery",
      }),
      action(host, "dialog.menu", say("menu.title")),
    );
  }

  /** @param {PageDescription} page */
  #answer(page) {
    const host = this.#host;
    const { say, embed } = host;
    const { figure, fault, progress, warnings, sentences, lesson } = page;
    /** @type {(key: string, children: import("../dom.js").Child[]) => HTMLElement} */
    const section = (key, children) =>
      element("section", { className: "stack", "data-key": key }, children);
    return [
      section("figure", [
        element("p", { id: "fault", className: "error" }, fault),
        ...(figure ? figureNodes(host, figure) : []),
        progress !== null &&
          element(
            "div",
            { className: "row" },
            element("progress", {
              className: "grow",
              value: progress,
              "aria-label": say("status.working"),
            }),
            button(say("action.stop"), host.stop, { "data-control": "stop" }),
          ),
        ...warnings.map((warning) => element("p", { className: "warning" }, warning)),
      ]),
      embed() !== "figure" &&
        sentences.length > 0 &&
        section("results", [
          element("h2", {}, say("section.results")),
          element(
            "ul",
            {},
            sentences.map((sentence) => element("li", {}, sentence)),
          ),
        ]),
      !embed() && lesson.paragraphs.length > 0 && section("notes", this.#notes(lesson)),
      !embed() && this.#lacksWebGl() && element("p", { className: "muted" }, say("view.no-webgl")),
    ];
  }

  /** @param {LessonDescription} lesson */
  #notes(lesson) {
    const { paragraphs, steps } = lessonParts(this.#host, lesson);
    return [
      element("h2", {}, lesson.heading),
      ...paragraphs,
      element("div", { className: "row" }, steps),
    ];
  }

  /** @param {boolean} isStale */
  #drawPicture(isStale) {
    const holder = this.root.querySelector(".picture");
    if (!holder) return;
    const width = Math.max(holder.clientWidth, 240);
    const height = Math.round(Math.min(Math.max(0.55 * width, 300), 460));
    const svg = this.#host.app.svg(width, height, false, this.#host.isDark());
    if (svg !== this.#picture.svg || holder !== this.#picture.holder) {
      holder.replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
      this.#picture = { holder, svg };
    }
    holder.firstElementChild?.classList.toggle("stale", isStale);
  }
}
