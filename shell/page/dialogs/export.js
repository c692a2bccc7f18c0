import { regular, strong } from "poplab:fonts";
import { download } from "../browser/files.js";
import { toBase64 } from "../bytes.js";
import { element } from "../dom.js";
import { svgAddress } from "../text.js";
import { unpackXz } from "../xz.js";
import { button, downloadCaveat, labelled, openDialog, select, tickBox } from "./dialog.js";

/** @type {Record<string, [width: number, height: number]>} */
const SIZES = { page: [720, 450], column: [420, 340], slide: [960, 540] };
/** A figure of page width then has some 300 dots to the inch. */
const PNG_SCALE = 3;

/**
 * An image cannot use the page's typeface, so that goes inside it.
 * @param {string} svg
 * @returns {Promise<Blob | null>}
 */
async function toPng(svg) {
  /** @type {(font: string, weight: number) => Promise<string>} */
  const face = async (font, weight) =>
    `@font-face{font-family:"Poplab Text";font-weight:${weight};src:url(data:font/otf;base64,${toBase64(await unpackXz(font))})}`;
  const styles = `<style>${await face(regular, 400)}${await face(strong, 600)}</style>`;
  const image = element("img", { src: svgAddress(svg.replace("</svg>", `${styles}</svg>`)) });
  await image.decode();
  const [width, height] = [PNG_SCALE * image.naturalWidth, PNG_SCALE * image.naturalHeight];
  const canvas = element("canvas", { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/** @param {import("../laboratory.js").Host} host */
export function showExport(host) {
  const { app, say } = host;
  const { title, figure, warnings, stale, progress } = host.describe();
  const chosen = { size: "page", titled: true, decimalComma: say("number.decimal") === "," };
  const svg = () => app.svg(...SIZES[chosen.size], chosen.titled, false);
  const preview = element("img", { className: "preview", alt: figure?.sentence });
  /** @param {Partial<typeof chosen>} change */
  const choose = (change) => {
    Object.assign(chosen, change);
    preview.src = svgAddress(svg());
  };
  /** @type {(key: string, name: "titled" | "decimalComma") => HTMLElement} */
  const option = (key, name) =>
    tickBox(say(key), { checked: chosen[name], onchange: () => choose({ [name]: !chosen[name] }) });

  const name = `${title} ${figure?.tabs[0].value === figure?.name ? "" : figure?.title}`;
  const saveSvg = () => download(name, "svg", new Blob([svg()], { type: "image/svg+xml" }));
  const savePng = () => toPng(svg()).then((png) => png && download(name, "png", png));
  const saveCsv = () => {
    const csv = app.csv(host.result() ?? "{}", chosen.decimalComma);
    // Without this mark Excel misreads accents; with it, some other readers misread the first name.
    const mark = /[^\n -~]/.test(csv) ? "\uFEFF" : "";
    download(title, "csv", new Blob([mark, csv], { type: "text/csv" }));
  };

  const cautions = [
    ...(stale ? [say("export.stale")] : []),
    ...(progress !== null ? [say("export.provisional")] : []),
    ...warnings,
  ];
  const sizes = Object.keys(SIZES).map(
    (size) => /** @type {[string, string]} */ ([size, say(`export.size-${size}`)]),
  );
  const pictures = figure && [
    preview,
    element(
      "div",
      { className: "row" },
      labelled(
        say("export.size"),
        select(sizes, chosen.size, (size) => choose({ size })),
      ),
      button(say("export.svg"), saveSvg, { className: "primary" }),
      button(say("export.png"), savePng, { className: "primary" }),
    ),
    option("export.titled", "titled"),
  ];
  const numbers = [
    element("h3", {}, say("export.numbers")),
    element(
      "div",
      { className: "row" },
      button(say("export.csv"), saveCsv, { className: "primary" }),
      option("export.decimal-comma", "decimalComma"),
    ),
  ];
  if (figure) choose({});
  openDialog(host, {
    name: "export",
    title: say("export.title"),
    body: [
      ...cautions.map((text) => element("p", { className: "warning" }, text)),
      ...(pictures ?? []),
      ...(host.result() ? numbers : [element("p", {}, say("export.nothing"))]),
      downloadCaveat(host),
    ],
  });
}
