// SCORM 1.2: the package, and what the page in it tells the platform.
import { strToU8, zipSync } from "fflate";
import { escapeMarkup } from "./single_file.js";

/** The schema's limit on a title. */
const LONGEST_TITLE = 200;
/** The top of the standard's scale, so it can lower no earlier grade. */
const FULL_MARKS = "100";

/**
 * @param {string} title
 * @param {string} page One HTML file.
 */
export function scormPackage(title, page) {
  const name = escapeMarkup([...title].slice(0, LONGEST_TITLE).join(""));
  const manifest = `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="poplab-${Date.now().toString(36)}" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
  xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>${name}</title>
      <item identifier="lesson" identifierref="page" isvisible="true">
        <title>${name}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
      <file href="index.html"/>
    </resource>
  </resources>
</manifest>
`;
  const zip = zipSync({ "imsmanifest.xml": strToU8(manifest), "index.html": strToU8(page) });
  return new Blob([/** @type {Uint8Array<ArrayBuffer>} */ (zip)], { type: "application/zip" });
}

/**
 * The platform's object is in a window above this one, or above the one that opened it.
 * @param {Window | null} start
 * @returns {Record<string, (...texts: string[]) => string> | undefined}
 */
function findApi(start) {
  for (let here = start; here; here = here.parent === here ? null : here.parent) {
    try {
      const api = Reflect.get(here, "API");
      if (api?.LMSInitialize) return api;
    } catch {
      // A window of another origin cannot be looked into.
    }
  }
  return undefined;
}

/**
 * In a package, reports the lesson as completed, with full marks, once its figure is drawn, and the
 * time spent on leaving. Without a platform it does nothing.
 * @param {Promise<boolean>} hasFigure
 */
export async function reportToPlatform(hasFigure) {
  if (!document.querySelector("meta[name=poplab-scorm]")) return;
  const api = findApi(window) ?? findApi(window.top?.opener);
  if (!api || String(api.LMSInitialize("")) !== "true") return;
  const status = "cmi.core.lesson_status";
  const wasDone = ["completed", "passed"].includes(String(api.LMSGetValue(status)));
  if (!wasDone) api.LMSSetValue(status, "incomplete");
  let isOpen = true;
  const finish = () => {
    if (!isOpen) return;
    isOpen = false;
    const seconds = Math.round(performance.now() / 1000);
    const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
    const time = parts.map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
    api.LMSSetValue("cmi.core.session_time", time);
    api.LMSCommit("");
    api.LMSFinish("");
  };
  addEventListener("pagehide", finish);
  if (!(await hasFigure) || !isOpen) return;
  // There is nothing to score, but Moodle grades a lesson without a score as 0.
  api.LMSSetValue("cmi.core.score.min", "0");
  api.LMSSetValue("cmi.core.score.max", FULL_MARKS);
  api.LMSSetValue("cmi.core.score.raw", FULL_MARKS);
  if (!wasDone) api.LMSSetValue(status, "completed");
  api.LMSCommit("");
}
