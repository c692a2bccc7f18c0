/* global poplabScript */
import pageText from "poplab:page";
import { copyButton } from "../browser/clipboard.js";
import { download } from "../browser/files.js";
import { fragmentOf, isPublic, linkTo, packScenario } from "../browser/link.js";
import { EMBED_HEIGHTS } from "../course/heights.js";
import { scormPackage } from "../course/scorm.js";
import { escapeMarkup, singleFile } from "../course/single_file.js";
import { element } from "../dom.js";
import { button, downloadCaveat, labelled, openDialog, select, tickBox } from "./dialog.js";

/** Mail and chat programs, and some course editors, cut longer links. */
const LONGEST_SAFE_LINK = 8000;

/** @typedef {import("../laboratory.js").Host} Host */

/** What is shared, and how much of it the reader may change. */
class Offer {
  #host;
  #text;
  embed = "controls";
  lang;
  /** The parameters that have a slider. */
  sliders;

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
    this.#text = host.app.sharedScenario();
    this.lang = host.option("lang") ? host.app.language() : "";
    const listed = host.scenario()?.view?.sliders;
    const rows = host.describe().sections.flatMap((section) => section.rows);
    this.sliders = rows.flatMap(({ symbol, controls }) => {
      const { path = "", slider } = controls.find((control) => control.slider) ?? {};
      const [group, name] = path.split(".");
      const isOn = !listed || [name, symbol].some((key) => Object.hasOwn(listed, key));
      return slider && group === "parameters"
        ? [{ name, symbol, range: [slider.min, slider.max], isOn }]
        : [];
    });
  }

  get title() {
    return this.#host.app.title() || "poplab";
  }

  get link() {
    return linkTo({ s: packScenario(this.#text), lang: this.lang });
  }

  get scenarioFile() {
    return `${JSON.stringify(JSON.parse(this.#text), null, 2)}\n`;
  }

  /** Those of the address of the view. */
  get options() {
    const scenario = JSON.parse(this.#text);
    if (this.embed === "controls" && scenario?.constructor === Object) {
      const chosen = this.sliders.filter(({ isOn }) => isOn);
      const sliders = Object.fromEntries(chosen.map(({ name, range }) => [name, range]));
      scenario.view = { ...scenario.view, sliders };
    }
    const embed = this.embed === "none" ? "" : this.embed;
    // An embed shows no notes, and they would be most of its address.
    if (embed) delete scenario?.notes;
    return { s: packScenario(JSON.stringify(scenario)), embed, lang: this.lang };
  }

  get embedCode() {
    const [source, title] = [linkTo(this.options), this.title].map(escapeMarkup);
    return `<iframe src="${source}" title="${title}" width="100%" height="${EMBED_HEIGHTS[this.embed]}" style="border: 0" loading="lazy"></iframe>`;
  }

  /** @param {Record<string, string>} [settings] */
  page(settings) {
    const address = fragmentOf(this.options);
    const typesetter = (this.embed === "none" && window.poplabMathematics) || "";
    return singleFile(pageText, `${typesetter}\n(${poplabScript})();`, { address, ...settings });
  }
}

/**
 * A field that cannot be edited, with a button that copies it.
 * @param {Host} host
 * @param {string} key Of its label.
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 */
function copyable(host, key, field) {
  Object.assign(field, { readOnly: true, onfocus: () => field.select() });
  const copy = copyButton(host, host.say(`${key}-copy`), () => field.value, field);
  const holder = labelled(host.say(key), field);
  holder.classList.add("grow");
  return element("div", { className: "row" }, holder, copy);
}

/**
 * @param {Host} host
 * @param {Offer} offer
 * @param {() => void} changed
 */
function choices({ app, say }, offer, changed) {
  /** @param {string} embed */
  const kind = (embed) =>
    tickBox(say(`share.reader-${embed}`), {
      type: "radio",
      name: "embed",
      checked: embed === offer.embed,
      onchange: () => {
        offer.embed = embed;
        sliders.disabled = embed !== "controls";
        changed();
      },
    });
  const sliders = element(
    "fieldset",
    { className: "row indented", "aria-label": say("section.parameters") },
    offer.sliders.map((slider) =>
      tickBox(slider.symbol, {
        checked: slider.isOn,
        onchange: () => {
          slider.isOn = !slider.isOn;
          changed();
        },
      }),
    ),
  );
  const languages = select(
    [["", say("share.reader-language")], ...Object.entries(JSON.parse(app.languages()))],
    offer.lang,
    (lang) => {
      offer.lang = lang;
      changed();
    },
  );
  const legend = element("legend", {}, say("share.reader"));
  return element(
    "div",
    { className: "stack" },
    element("fieldset", {}, legend, kind("figure"), kind("controls"), sliders, kind("none")),
    labelled(say("menu.language"), languages),
  );
}

/**
 * @param {Host} host
 * @param {Offer} offer
 * @param {boolean} areTheOnlyWay
 */
function downloads(host, offer, areTheOnlyWay) {
  /** @type {(key: string, extension: string, make: () => Blob) => HTMLElement} */
  const saver = (key, extension, make) =>
    button(host.say(key), () => download(offer.title, extension, make()), {
      className: areTheOnlyWay && extension !== "json" ? "primary" : "",
    });
  return element(
    "div",
    { className: "stack" },
    element(
      "div",
      { className: "row" },
      saver("share.html", "html", () => new Blob([offer.page()], { type: "text/html" })),
      saver("share.scorm", "zip", () => scormPackage(offer.title, offer.page({ scorm: "1.2" }))),
      saver(
        "share.json",
        "json",
        () => new Blob([offer.scenarioFile], { type: "application/json" }),
      ),
    ),
    element("p", { className: "muted" }, host.say("share.files")),
    downloadCaveat(host),
  );
}

/** @param {Host} host */
export function showShare(host) {
  const { say } = host;
  const offer = new Offer(host);
  const link = element("input");
  const code = element("textarea", { rows: 2 });
  const tooLong = element("p", { className: "warning" });
  const preview = element("iframe", { className: "preview", title: say("share.preview") });
  const update = () => {
    link.value = offer.link;
    code.value = offer.embedCode;
    tooLong.textContent = link.value.length > LONGEST_SAFE_LINK ? say("share.long") : "";
    preview.height = String(EMBED_HEIGHTS[offer.embed]);
    // Setting `src` again would add to the history, and Back would step through the previews.
    if (preview.src) preview.contentWindow?.location.replace(linkTo(offer.options));
    else preview.src = linkTo(offer.options);
  };
  update();

  const isPrivate = !isPublic(location);
  const { fault } = host.describe();
  const addresses = [
    copyable(host, "share.link", link),
    copyable(host, "share.embed", code),
    tooLong,
  ];
  const files = downloads(host, offer, isPrivate);
  const widths = select(
    [
      ["760px", say("share.computer")],
      ["360px", say("share.phone")],
    ],
    "760px",
    (width) => (preview.style.maxWidth = width),
  );
  preview.style.maxWidth = widths.value;
  openDialog(host, {
    name: "share",
    title: say("share.title"),
    wide: true,
    body: [
      isPrivate && element("p", { className: "warning" }, say("share.private")),
      fault !== undefined && element("p", { className: "error" }, say("share.faulty", { fault })),
      element(
        "div",
        { className: "columns" },
        choices(host, offer, update),
        element(
          "div",
          { className: "stack" },
          isPrivate ? [files, ...addresses] : [...addresses, files],
        ),
      ),
      element("div", { className: "row" }, labelled(say("share.preview"), widths)),
      preview,
    ],
  });
}
