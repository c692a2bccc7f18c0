// Serves build/site/ on loopback, on the port in PORT or else the first free one from 8000.
import { fileURLToPath } from "node:url";
import { announceSite, serveFolder } from "../shell/package/server.js";

const SITE = fileURLToPath(new URL("../build/site", import.meta.url));

/** @param {number} port 0 takes any. */
export const serveSite = (port) => serveFolder(SITE, port);

if (process.argv[1] === fileURLToPath(import.meta.url)) await announceSite(SITE);
