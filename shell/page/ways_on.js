// From a first visit to the course, an equation of one's own, or data.
import { showData } from "./data/data_dialog.js";

/** @typedef {import("./laboratory.js").Host} Host */

/** @type {Record<string, (host: Host) => void>} By the path of their buttons. */
export const WAYS_ON = {
  "start.course": (host) => host.openExample(JSON.parse(host.app.examples())[0].name),
  "start.equation": () => {
    const field = /** @type {HTMLTextAreaElement | null} */ (
      document.querySelector('[data-path="model"]')
    );
    field?.focus();
    field?.select();
  },
  "start.data": (host) => showData(host),
};

/**
 * Several lines that are pasted anywhere but in a field or a dialog are a table.
 * @param {Host} host
 */
export function acceptPastedTables(host) {
  addEventListener("paste", (event) => {
    const isTaken =
      document.querySelector("dialog") || document.activeElement?.matches("input, textarea");
    if (isTaken || host.embed()) return;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const file = event.clipboardData?.files[0];
    if (text.trim().includes("\n")) showData(host, text);
    else if (file) host.openFile(file);
    else return;
    event.preventDefault();
  });
}
