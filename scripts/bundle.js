// Builds build/site/ from shell/page/, the examples, the typeface and build/wasm/.
import { execFileSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { singleFile } from "../shell/page/course/single_file.js";

const SITE = "build/site";
const FONT_FOLDER = process.env.POPLAB_FONTS ?? "/usr/share/fonts/opentype/inter";
/** Latin, Greek, punctuation, raised and lowered digits, arrows and mathematical signs. */
const CHARACTERS =
  "20-7E,A0-17F,391-3C9,2010-2026,2030-2033,2070-2089,2190-2193,2212,221A,221E,2248,2260,2264,2265";
const MATH_FONT = process.env.POPLAB_FONTS
  ? join(FONT_FOLDER, "latinmodern-math.otf")
  : "/usr/share/texmf/fonts/opentype/public/lm-math/latinmodern-math.otf";
/** Upright and italic letters, and the signs that web/view/mathematics writes. */
const MATH_CHARACTERS =
  "20-7E,A0-FF,391-3F5,210E,2032,2202,2208,2211,2212,2217,221A,221E,2223,2227,2228,222B,2260,2264,2265,22C5,2308-230B,1D434-1D467,1D6E2-1D71B";

/** @type {(contents: Buffer | string) => string} */
const packed = (contents) => JSON.stringify(gzipSync(contents, { level: 9 }).toString("base64"));

/**
 * For the page, where a fifth less than gzip on its module is worth shipping a decoder.
 * @param {Buffer | string} input
 */
function packedTightly(input) {
  const options = ["--stdout", "--check=crc32", "--lzma2=preset=6e,dict=4MiB,pb=0,lc=4"];
  return JSON.stringify(execFileSync("xz", options, { input, maxBuffer: 1e8 }).toString("base64"));
}

/**
 * @param {string} file
 * @param {string} characters
 */
function subsetFont(file, characters) {
  const subset = `build/fonts/${characters.replaceAll(",", "_")}-${basename(file)}`;
  if (!existsSync(subset)) {
    mkdirSync("build/fonts", { recursive: true });
    execFileSync("pyftsubset", [
      file,
      `--unicodes=${characters}`,
      `--output-file=${subset}`,
      "--layout-features=",
      "--no-hinting",
      "--desubroutinize",
    ]);
  }
  return readFileSync(subset);
}

/** @param {string} weight */
const packedInter = (weight) =>
  packedTightly(subsetFont(join(FONT_FOLDER, `Inter-${weight}.otf`), CHARACTERS));

/** In the order of shell/course.json. An example that it does not list goes in a last chapter. */
function examples() {
  /** @type {Record<string, string[]>} */
  const chapters = JSON.parse(readFileSync("shell/course.json", "utf8"));
  const listed = Object.values(chapters).flat();
  const names = readdirSync("shell/examples").map((file) => basename(file, ".json"));
  chapters.more = names.filter((name) => !listed.includes(name)).sort();
  return Object.entries(chapters).flatMap(([chapter, members]) =>
    members.map((name) => [
      name,
      chapter,
      JSON.stringify(JSON.parse(readFileSync(`shell/examples/${name}.json`, "utf8"))),
    ]),
  );
}

/**
 * Supplies the modules that shell/page/modules.d.ts declares.
 * @param {"page" | "engine"} module Which WebAssembly module.
 * @returns {import("esbuild").Plugin}
 */
function builtIns(module) {
  /** @type {Record<string, () => string | Promise<string>>} */
  const sources = {
    "poplab:glue": () => readFileSync(`build/wasm/${module}.js`, "utf8"),
    "poplab:wasm": () => `export default ${packed(readFileSync(`build/wasm/${module}.wasm`))}`,
    "poplab:wasm-xz": () =>
      `export default ${packedTightly(readFileSync(`build/wasm/${module}.wasm`))}`,
    // The decoder asks for this of Node; a browser has it already.
    "stream/web": () => "export const { ReadableStream } = globalThis",
    "poplab:examples": () => `export default ${packedTightly(JSON.stringify(examples()))}`,
    "poplab:fonts": () =>
      `export const regular = ${packedInter("Regular")}, strong = ${packedInter("SemiBold")}`,
    "poplab:math-font": () => `export default ${packed(subsetFont(MATH_FONT, MATH_CHARACTERS))}`,
    "poplab:page": () => `export default ${JSON.stringify(page)}`,
    "poplab:worker": async () => {
      const { outputFiles } = await bundle("compute/worker.js", module, {
        format: "iife",
        write: false,
      });
      return `export default ${JSON.stringify(outputFiles?.[0].text)}`;
    },
  };
  return {
    name: "poplab",
    setup(plugin) {
      plugin.onResolve({ filter: /^poplab:|^stream\/web$/ }, ({ path }) => ({
        path,
        namespace: "poplab",
      }));
      plugin.onLoad({ filter: /./, namespace: "poplab" }, async ({ path }) => ({
        contents: await sources[path](),
      }));
    },
  };
}

/**
 * @param {string} entry
 * @param {"page" | "engine"} module
 * @param {import("esbuild").BuildOptions} options
 */
function bundle(entry, module, options) {
  return build({
    entryPoints: [`shell/page/${entry}`],
    bundle: true,
    minify: true,
    target: "es2022",
    loader: { ".css": "text" },
    plugins: [builtIns(module)],
    ...options,
  });
}

const early = await bundle("early.js", "page", { format: "iife", target: "es5", write: false });
const page = readFileSync("shell/page/index.html", "utf8").replace(
  '<script src="early.js"></script>',
  () => `<script>${early.outputFiles?.[0].text.trim()}</script>`,
);
mkdirSync(SITE, { recursive: true });
writeFileSync(`${SITE}/index.html`, page);

const banner = {
  js: "// poplab, MIT licence. See NOTICES.md for the work of others that it contains.",
};
await bundle("api.js", "engine", { format: "esm", outfile: `${SITE}/poplab.mjs`, banner });
await bundle("figure_element.js", "page", {
  format: "iife",
  target: "es2017", // an old browser must get as far as the frame, which tells it that it is too old
  outfile: `${SITE}/poplab-figure.js`,
  banner,
});

// The page copies itself into downloads. A function's text is the one way to read a script that
// works from a file too, and the notices go inside it so that every copy has them.
const notices = ["LICENSE", "NOTICES.md"].map((file) => readFileSync(file, "utf8")).join("\n");
await bundle("main.js", "page", {
  format: "iife",
  outfile: `${SITE}/poplab.js`,
  banner: { js: `(function poplabScript() {\n${notices.replace(/^/gm, "// ")}` },
  footer: { js: "})();" },
});
await bundle("mathematics/typesetter.js", "page", {
  format: "iife",
  globalName: "typesetter",
  outfile: `${SITE}/poplab-mathematics.js`,
  banner: { js: "function poplabMathematics() {" },
  footer: { js: "return typesetter;\n}" },
});
const script = ["poplab-mathematics.js", "poplab.js"]
  .map((file) => readFileSync(`${SITE}/${file}`, "utf8"))
  .join("");
if (/<!--|<\/script/i.test(script)) throw new Error("The script cannot be put inside a page.");
writeFileSync(`${SITE}/poplab.html`, singleFile(page, script));
const typesAndSchema = readdirSync("shell/package")
  .filter((file) => /\.(d\.mts|json)$/.test(file))
  .map((file) => `shell/package/${file}`);
for (const file of ["LICENSE", "NOTICES.md", ...typesAndSchema]) {
  copyFileSync(file, join(SITE, basename(file)));
}
