// The manual's pages, and their fenced blocks.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/**
 * A block opens with its language, and perhaps a label: a file's name, or a word for how it is
 * tested. An `output` block is what the block before it prints.
 */
export function snippetsOf(page) {
  const source = readFileSync(page, "utf8");
  const snippets = [];
  for (const found of source.matchAll(/^```(\S*) ?(.*)\n([^]*?)^```$/gm)) {
    const [, language, label, text] = found;
    const place = `${page}:${source.slice(0, found.index).split("\n").length}`;
    if (label === "output") snippets.at(-1).output = text;
    else snippets.push({ language, label, text, place });
  }
  return snippets;
}

export const labelled = (page, label) => snippetsOf(page).find((each) => each.label === label);

export const isFile = ({ label }) => label.includes(".");

/** Saves the blocks that are labelled as files, as a reader would. */
export function saveFiles(page, folder) {
  for (const { label, text } of snippetsOf(page).filter(isFile))
    writeFileSync(join(folder, label), text);
}
