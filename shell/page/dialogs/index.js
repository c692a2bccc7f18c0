import { showData } from "../data/data_dialog.js";
import { paneDialog } from "../mathematics/panes.js";
import { showExport } from "./export.js";
import { showHelp } from "./help.js";
import { showCourse, showLesson } from "./lessons.js";
import { showMenu } from "./menu.js";
import { showShare } from "./share.js";

/**
 * The dialogs by name. A button with the path `dialog.NAME` opens one. `file` is one that was
 * dropped on the page.
 * @type {Record<string, (host: import("./dialog.js").Host, file?: File) => void>}
 */
export const DIALOGS = {
  course: showCourse,
  data: showData,
  export: showExport,
  help: showHelp,
  lesson: showLesson,
  mathematics: paneDialog("mathematics"),
  menu: showMenu,
  share: showShare,
  table: paneDialog("table"),
};
