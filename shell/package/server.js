import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const FIRST_PORT = 8000;
/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".json": "application/json",
};

/**
 * Serves the files of one folder, to this machine alone.
 * @param {string} folder
 * @param {number} port 0 takes any.
 * @returns {Promise<{address: string, close: () => void}>}
 */
export function serveFolder(folder, port) {
  const server = createServer((request, response) => {
    const name = (request.url ?? "/").split("?")[0].slice(1) || "index.html";
    if (!readdirSync(folder).includes(name)) return void response.writeHead(404).end("Not found");
    response.writeHead(200, {
      "Content-Type": `${TYPES[extname(name)] ?? "text/plain"}; charset=utf-8`,
      "Cache-Control": "no-cache",
    });
    response.end(readFileSync(join(folder, name)));
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject);
    server.listen(port, "127.0.0.1", () => {
      const bound = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ address: `http://127.0.0.1:${bound.port}/`, close: () => server.close() });
    });
  });
}

/** @type {typeof serveFolder} */
const serveFrom = (folder, port) =>
  serveFolder(folder, port).catch((error) =>
    error.code === "EADDRINUSE" ? serveFrom(folder, port + 1) : Promise.reject(error),
  );

/**
 * Serves the site and prints its address, or says why it cannot and sets the exit status.
 * @param {string} folder
 * @param {string} [port] As it was typed. Without one, the first that is free from 8000.
 */
export async function announceSite(folder, port = process.env.PORT) {
  if (port && !(/^\d+$/.test(port) && Number(port) < 65536)) {
    console.error(`The port cannot be ${port}. It is a whole number up to 65535.`);
    process.exitCode = 2;
    return;
  }
  try {
    const { address } = await (port
      ? serveFolder(folder, Number(port))
      : serveFrom(folder, FIRST_PORT));
    console.log(`poplab is at ${address} (Ctrl+C stops it)`);
  } catch (error) {
    console.error(`poplab cannot serve the page. Try another port. (${error})`);
    process.exitCode = 1;
  }
}
