// The package's `poplab` command: shell/cli compiled to WebAssembly, and `serve`.
import { fstatSync, readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { isatty } from "node:tty";
import { parseArgs } from "node:util";
import start from "poplab:command";
import { announceSite } from "./server.js";

const SITE = join(__dirname, "../site");
const SERVE_SUMMARY = "Serve the page on this machine.";
const SERVE_HELP = `${SERVE_SUMMARY}
Usage: poplab serve [--port PORT]

The default is the variable PORT, or else the first free port from 8000.
To publish the page, copy this folder to any static host: ${SITE}`;

/** @param {string[]} args */
function serve(args) {
  try {
    const { port, help } = parseArgs({
      args,
      options: { port: { type: "string" }, help: { type: "boolean", short: "h" } },
    }).values;
    if (help) console.log(SERVE_HELP);
    else announceSite(SITE, port);
  } catch (error) {
    console.error(`${/** @type {Error} */ (error).message}\n\n${SERVE_HELP}`);
    process.exitCode = 2;
  }
}

/**
 * Emscripten takes every standard stream for a terminal, and every file for one that can seek,
 * which a named pipe cannot. It also closes the standard streams on exit, before Node is done.
 * @param {EmscriptenFiles} files
 */
function correctStreams(files) {
  for (const descriptor of [0, 1, 2]) files.streams[descriptor].tty = isatty(descriptor);
  const { open, close } = files;
  files.close = (stream) => {
    if (stream.nfd > 2) close.call(files, stream);
  };
  files.open = (...args) => {
    const stream = open.apply(files, args);
    stream.seekable = fstatSync(stream.nfd).isFile();
    return stream;
  };
}

if (process.argv[2] === "serve") {
  serve(process.argv.slice(3));
} else {
  if (["-h", "--help"].includes(process.argv[2]))
    process.on("exit", () => writeSync(1, `The npm package adds:\n  serve  ${SERVE_SUMMARY}\n`));
  // The program takes its arguments from the process, and ends it with its own exit status.
  start({
    wasmBinary: readFileSync(join(__dirname, "poplab.wasm")),
    onRuntimeInitialized() {
      correctStreams(this.FS);
    },
  }).catch((error) => {
    console.error(`poplab failed: ${error?.message ?? error}`);
    process.exitCode = 1;
  });
}
