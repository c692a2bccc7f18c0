import { askForFile } from "../browser/files.js";
import { element } from "../dom.js";
import { button, closeDialog, openDialog } from "./dialog.js";

/** @param {import("../laboratory.js").Host} host */
export function showMenu(host) {
  const { app, say } = host;
  /** @type {(label: string, act: () => void, properties?: object) => HTMLElement} */
  const item = (label, act, properties) =>
    button(
      label,
      () => {
        closeDialog();
        act();
      },
      properties,
    );
  const isPlain = host.option("view") === "html";
  const languages = Object.entries(JSON.parse(app.languages())).map(([code, name]) =>
    item(name, () => host.setOption("lang", code), {
      className: "grow",
      lang: code,
      "aria-pressed": code === app.language(),
    }),
  );
  openDialog(host, {
    name: "menu",
    title: say("menu.title"),
    body: [
      element(
        "div",
        { className: "stack list" },
        item(say("action.new"), () => host.choose("new")),
        item(say("menu.open"), () => askForFile(host.openFile)),
        ["share", "export", "help"].map((name) =>
          item(say(`${name}.title`), () => host.choose(`dialog.${name}`)),
        ),
        item(say("action.theme"), host.switchTheme),
        item(say(isPlain ? "view.to-canvas" : "view.to-plain"), () =>
          host.setOption("view", isPlain ? undefined : "html"),
        ),
      ),
      element(
        "div",
        { className: "row", role: "group", "aria-label": say("menu.language") },
        languages,
      ),
    ],
  });
}
