import { element } from "../dom.js";
import { button, closeDialog, openDialog } from "./dialog.js";

/** @typedef {import("../laboratory.js").Host} Host */

/** @type {(host: Host, name: string) => () => void} */
const opener = (host, name) => () => {
  closeDialog();
  host.openExample(name);
};

/**
 * The scenario's notes, with the way to the lessons before and after.
 * @param {Host} host
 * @param {LessonDescription} lesson
 */
export function lessonParts(host, { paragraphs, steps }) {
  return {
    paragraphs: paragraphs.map((text) => element("p", { className: "prose" }, text)),
    steps: steps
      .filter(({ example }) => example)
      .map(({ path, label, example }) =>
        button(label, opener(host, example), { "data-control": path }),
      ),
  };
}

/** @param {Host} host */
export function showLesson(host) {
  const { title, lesson } = host.describe();
  const { paragraphs, steps } = lessonParts(host, lesson);
  openDialog(host, {
    name: "lesson",
    title: title || lesson.heading,
    body: [steps.length > 0 && element("p", { className: "muted" }, lesson.heading), ...paragraphs],
    footer: steps.length > 0 ? steps : undefined,
  });
}

/**
 * The gallery without its pictures, for the plain view.
 * @param {Host} host
 */
export function showCourse(host) {
  /** @type {ExampleDescription[]} */
  const course = JSON.parse(host.app.examples());
  const items = course.flatMap(({ name, chapter, title, summary }) => {
    const card = button(title, opener(host, name), {
      "data-control": `example=${name}`,
    });
    card.append(element("span", { className: "muted" }, summary));
    return [chapter !== "" && element("h3", {}, chapter), card];
  });
  openDialog(host, {
    name: "course",
    title: host.say("gallery.title"),
    body: [element("div", { className: "stack list" }, items)],
    wide: true,
  });
}
