import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";

export const exampleNames = readdirSync("shell/examples").map((file) => basename(file, ".json"));

export const readExample = (name) =>
  JSON.parse(readFileSync(`shell/examples/${name}.json`, "utf8"));

/** The codes of the warnings that a lesson must give, since they are what it teaches. */
export const taughtWarnings = (name) => (name === "growing-yet-doomed" ? ["heavy-tail"] : []);
