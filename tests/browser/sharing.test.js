import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import { isPublic } from "../../shell/page/browser/link.js";
import {
  coursePage,
  FrameVisitor,
  hashOf,
  MARKUP,
  onDisk,
  packed,
  save,
} from "../support/course_page.js";
import { readExample } from "../support/examples.js";
import { assertNear, BLUE, newPage, site, Visitor } from "../support/visitor.js";

const GROWTH = {
  title: MARKUP,
  notes: MARKUP,
  model: "N' = r*N",
  parameters: { r: 0.5, N0: 2 },
  time: { end: 2, points: 5 },
  view: { labels: { y: MARKUP } },
};

async function openAt(t, address) {
  const page = await newPage(t);
  const requests = [];
  page.on(
    "request",
    (request) => request.url().startsWith("blob:") || requests.push(request.url()),
  );
  await page.goto(address);
  await page.evaluate(() => window.poplab.ready);
  return Object.assign(new Visitor(page, false), { requests });
}

/** The texts of some elements, once the browser has read the document as strict XML. */
const xmlTexts = (page, xml, selector) =>
  page.evaluate(
    ([text, wanted]) => {
      const parsed = new DOMParser().parseFromString(text, "text/xml");
      if (parsed.querySelector("parsererror, img, script")) throw new Error(text);
      return [...parsed.querySelectorAll(wanted)].map((node) => node.textContent);
    },
    [xml, selector],
  );

test("only an address that others can reach counts as public", () => {
  for (const address of [
    "https://example.org/a/",
    "http://localhost.example.org",
    "http://127.example.org",
  ])
    assert.ok(isPublic(new URL(address)), address);
  for (const address of [
    "file:///a.html",
    "http://localhost:8000",
    "http://a.localhost",
    "http://127.0.0.2",
    "http://[::1]",
    "about:srcdoc",
  ])
    assert.ok(!isPublic(new URL(address)), address);
});

test("Share gives a link, an embed with the chosen sliders, and files that stand alone", async (t) => {
  const visitor = await Visitor.open(t, hashOf(GROWTH));
  const { page } = visitor;
  await visitor.press("figure.log");
  await visitor.press("dialog.share");
  await page.getByText("works only on this device").waitFor();
  const link = await page.getByLabel("Link to the whole").inputValue();
  assert.equal(link, await page.evaluate(() => window.poplab.link()));
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.getByRole("button", { name: "Copy link" }).click();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), link);

  const preview = await FrameVisitor.enter(page);
  assert.ok((await preview.paths()).includes("parameters.N0"));
  await page.getByRole("checkbox", { name: "N₀" }).uncheck();
  await page.getByLabel("Language").selectOption("pt");
  await preview.says("N vai de 2");
  assert.deepEqual(Object.keys((await preview.scenario()).view.sliders), ["r"]);

  const code = await page.getByLabel("Embed code").inputValue();
  const [html, zip, json] = [
    await save(page, "HTML file"),
    await save(page, "SCORM"),
    await save(page, "Scenario file"),
  ];
  assert.deepEqual(JSON.parse(json.bytes), {
    ...GROWTH,
    view: { ...GROWTH.view, panels: [{ scale: "log" }] },
  });
  assert.match(html.name, /^[a-z0-9-]+\.html$/);

  const assertIsTheView = async (reader) => {
    await reader.says("N vai de 2");
    const paths = await reader.paths();
    assert.deepEqual(
      ["parameters.r", "parameters.N0", "model"].map((path) => paths.includes(path)),
      [true, false, false],
    );
    assert.equal(
      await reader.page.locator('[data-control="figure.log"]').getAttribute("aria-pressed"),
      "true",
    );
    assert.equal(await reader.page.locator("h1").textContent(), MARKUP);
    assert.equal(await reader.page.locator("img").count(), 0);
  };

  await t.test("the embed code is one plain iframe", async (t) => {
    const course = await coursePage(t, code);
    assert.equal(await course.locator("body *").count(), 1);
    assert.equal(await course.locator("iframe").getAttribute("title"), MARKUP);
    await assertIsTheView(await FrameVisitor.enter(course));
  });

  await t.test("the HTML file needs nothing else", async (t) => {
    const address = onDisk(t, { "view.html": html.bytes });
    const reader = await openAt(t, address);
    await assertIsTheView(reader);
    assert.deepEqual(reader.requests, [address]);
    assert.match(html.bytes.toString(), /SIL Open Font/i);
  });

  await t.test("the SCORM package reports completion, with full marks", async (t) => {
    const files = unzipSync(zip.bytes);
    const manifest = strFromU8(files["imsmanifest.xml"]);
    assert.deepEqual(await xmlTexts(page, manifest, "title, schemaversion"), [
      "1.2",
      MARKUP,
      MARKUP,
    ]);
    const [, launched] = /adlcp:scormtype="sco" href="([^"]+)"/.exec(manifest);

    const course = await coursePage(t, "");
    await course.route("**/package", (route) =>
      route.fulfill({ contentType: "text/html", body: Buffer.from(files[launched]) }),
    );
    await course.evaluate((source) => {
      const data = { "cmi.core.lesson_status": "not attempted" };
      window.calls = [];
      const record =
        (name) =>
        (...texts) =>
          String(window.calls.push([name, ...texts].join(" ").trim()) > 0);
      window.API = {
        LMSInitialize: record("Initialize"),
        LMSGetValue: (key) => data[key],
        LMSSetValue: record("Set"),
        LMSCommit: record("Commit"),
        LMSFinish: record("Finish"),
      };
      document.body.innerHTML = `<iframe src="${source}" width="760" height="600"></iframe>`;
    }, `${site.address}package`);
    await assertIsTheView(await FrameVisitor.enter(course));
    await course.evaluate(() => (document.querySelector("iframe").src = "about:blank"));
    await course.waitForFunction(() => window.calls.includes("Finish"));
    assert.match(
      await course.evaluate(() => window.calls.join("; ")),
      /^Initialize; Set cmi.core.lesson_status incomplete; Set cmi.core.score.min 0; Set cmi.core.score.max 100; Set cmi.core.score.raw 100; Set cmi.core.lesson_status completed; Commit; Set cmi.core.session_time 00:\d\d:\d\d; Commit; Finish$/,
    );
  });
});

test("poplab.html alone opens files, by menu and by drop, and a reload loses nothing", async (t) => {
  const address = onDisk(t, { "poplab.html": readFileSync("build/site/poplab.html") });
  const visitor = await openAt(t, address);
  const { page } = visitor;
  assert.deepEqual(visitor.requests, [address]);
  await visitor.press("dialog.menu");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByText("Open a file").click(),
  ]);
  const buffer = Buffer.from(`\uFEFF${JSON.stringify(GROWTH)}`, "utf16le");
  await chooser.setFiles({ name: "growth.json", mimeType: "application/json", buffer });
  await visitor.says("N goes from 2");
  assert.deepEqual(await visitor.scenario(), GROWTH);

  const drop = (name, text) =>
    page.evaluate(
      ([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document
          .querySelector("canvas")
          .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      [name, text],
    );
  await drop("cut.json", '{"model": "N');
  await visitor.says("not valid JSON");
  assert.deepEqual(await visitor.scenario(), GROWTH);
  await drop("start.txt", JSON.stringify(readExample("uniform-start")));
  await visitor.says("The mean of N");

  await visitor.press("view.figure=variance");
  await visitor.retype("parameters.K:field", "123\n");
  await visitor.until(
    () => window.poplab.scenario().parameters.K === 123 && location.href === window.poplab.link(),
  );
  await page.reload();
  await visitor.says("The mean of N");
  const { parameters, view } = await visitor.scenario();
  assert.deepEqual([parameters.K, view.figure], [123, "variance"]);

  // Too long for an address.
  await visitor.load({ ...GROWTH, title: "Long", view: { figure: "x".repeat(1_100_000) } });
  await page.reload();
  await visitor.says("N goes from 2");
  assert.equal(await page.title(), "Long · poplab");
});

test("a figure is saved as SVG and PNG, and a result as CSV, with text as text", async (t) => {
  const visitor = await Visitor.open(t, hashOf(GROWTH));
  const { page } = visitor;
  await visitor.press("dialog.export");
  const texts = await xmlTexts(page, (await save(page, "Save as SVG")).bytes.toString(), "text");
  assert.equal(texts.filter((text) => text === MARKUP).length, 2);
  assert.ok(texts.includes("Time"));

  const png = (await save(page, "Save as PNG")).bytes;
  assert.deepEqual(
    [png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)],
    ["PNG", 2160, 1350],
  );
  const blue = await page.evaluate(
    async ([base64, wanted]) => {
      const image = await createImageBitmap(
        await (await fetch(`data:image/png;base64,${base64}`)).blob(),
      );
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return data.filter(
        (_, i) => i % 4 === 0 && data[i] === wanted[0] && data[i + 2] === wanted[2],
      ).length;
    },
    [png.toString("base64"), BLUE],
  );
  assert.ok(blue > 5000);

  const rows = (await save(page, "Save as CSV")).bytes.toString().trim().split("\n");
  assert.match(rows[0], /^t,N\b/);
  assertNear(Number(rows[5].split(",")[1]), 2 * Math.E, 1e-7);
  await page.getByLabel("Decimal commas").check();
  assert.match((await save(page, "Save as CSV")).bytes.toString(), /\n0,5;2,568/);
});

test("any bad link gets a message and a working page, and makes it fetch nothing", async (t) => {
  const good = packed(JSON.stringify(GROWTH));
  const visitor = await openAt(t, `${site.address}#s=${good.slice(0, -9)}`);
  await visitor.says("damaged or incomplete");
  const elsewhere = `${site.address}LICENSE`;
  for (const [data, words] of [
    [packed(`{"title": "${"a".repeat(21_000_000)}"}`), "The limit is 20 MB"],
    ["%E0%A4%A!*", "damaged"],
    [packed('{"model": '), "not valid JSON"],
    [packed("[".repeat(100)), "nested too deep"],
    [packed("[1, 2]"), "must be an object"],
    [packed(JSON.stringify({ ...GROWTH, view: 3 })), "view must be"],
    [packed(JSON.stringify({ ...GROWTH, data: { file: elsewhere } })), "file"],
  ]) {
    await visitor.page.evaluate((hash) => (location.hash = hash), `s=${data}`);
    await visitor.says(words);
  }
  await visitor.press("gallery");
  await visitor.press("example=malthus");
  await visitor.says("N goes from 100");
  assert.deepEqual(
    visitor.requests,
    ["", "poplab.js", "poplab-mathematics.js"].map((file) => site.address + file),
  );
});
