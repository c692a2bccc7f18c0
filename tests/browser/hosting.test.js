import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { run } from "../../build/site/poplab.mjs";
import { exampleNames, readExample } from "../support/examples.js";
import { DESKTOP, newPage, ORANGE, site, Visitor } from "../support/visitor.js";

const analysisOnceReady = () => window.poplab.ready.then(() => window.poplab.result().analysis);

test("every example gives in the page exactly what it gives on one thread", async (t) => {
  const visitor = await Visitor.open(t);
  for (const name of exampleNames)
    assert.deepEqual(await visitor.load(readExample(name)), await run(readExample(name)));
});

test("the page works from a file, and in a sandboxed frame", async (t) => {
  const page = await newPage(t);
  await page.goto(`${pathToFileURL("build/site/index.html")}#example=spain-mobile-phones`);
  assert.equal(await page.evaluate(analysisOnceReady), "random");
  await page.goto(`${site.address}LICENSE`);
  await page.setContent(
    `<iframe sandbox="allow-scripts" width="900" height="600" src="${site.address}"></iframe>`,
  );
  assert.equal(await page.frames()[1].evaluate(analysisOnceReady), "solve");
});

test("a browser that cannot start the page is told so in the reader's language", async (t) => {
  for (const [locale, hash, words] of [
    ["pt-BR", "", "Não foi possível iniciar"],
    ["pt-BR", "#lang=en", "could not start"],
    ["de-DE", "", "could not start"],
  ]) {
    const page = await newPage(t, { ...DESKTOP, locale });
    await page.addInitScript(() => {
      WebAssembly.compile = () => Promise.reject(new Error("no SIMD"));
      addEventListener("unhandledrejection", (event) => event.preventDefault());
    });
    await page.goto(site.address + hash);
    await page.getByRole("alert").getByText(words).waitFor();
  }
});

test("a browser that is too old is told so, and which versions serve", async (t) => {
  const lacks = {
    "raw deflate": () => {
      const Stream = DecompressionStream;
      window.DecompressionStream = function (format) {
        return new Stream(format === "deflate-raw" ? "unknown" : format);
      };
    },
    "newer functions": () => delete AbortSignal.prototype.throwIfAborted,
  };
  for (const [locale, words] of [
    ["en-GB", "too old for poplab, which needs Safari or iOS 16.4, Chrome 103, Firefox 113"],
    ["pt-BR", "antigo demais"],
  ]) {
    for (const remove of Object.values(lacks)) {
      const page = await newPage(t, { ...DESKTOP, locale });
      await page.addInitScript(remove);
      await page.addInitScript(() =>
        addEventListener("unhandledrejection", (event) => event.preventDefault()),
      );
      await page.goto(site.address);
      await page.getByRole("alert").getByText(words).waitFor();
    }
  }
});

test("one too old to parse the script is told so as well", async (t) => {
  const page = await newPage(t);
  await page.addInitScript(() => delete window.DecompressionStream);
  await page.route("**/poplab.js", (route) => route.fulfill({ body: "" }));
  await page.goto(site.address);
  await page.getByRole("alert").getByText("too old").waitFor();
});

/** The single file, served with a content security policy. */
async function underPolicy(t, policy) {
  const page = await newPage(t);
  const headers = { "Content-Security-Policy": policy };
  await page.route("**/upload", (route) =>
    route.fulfill({ path: "build/site/poplab.html", headers }),
  );
  await page.addInitScript(() =>
    addEventListener("unhandledrejection", (event) => event.preventDefault()),
  );
  await page.goto(`${site.address}upload`);
  return page;
}

test("where a policy forbids workers, the page computes on its own thread and gives way", async (t) => {
  const page = await underPolicy(t, "script-src 'self' 'unsafe-eval' 'unsafe-inline'");
  await page.evaluate(() => window.poplab.ready);
  const visitor = new Visitor(page, false);
  const example = readExample("spain-mobile-phones");
  assert.deepEqual(await visitor.load(example), await run(example));
  assert.equal(page.workers().length, 0);

  // This would take an hour. Frames are drawn meanwhile, and another scenario takes its place.
  const endless = { ...example, analysis: { type: "random", replicates: 1e8 } };
  await page.evaluate((given) => void window.poplab.load(given).catch(() => {}), endless);
  await visitor.frames(10);
  assert.deepEqual((await visitor.load({ model: "y = 2*a", parameters: { a: 3 } })).series, {
    y: [6],
  });

  await visitor.press("dialog.data");
  await page.getByRole("textbox").last().fill("t,n\n1,5\n2,7\n3,12");
  await page.getByRole("button", { name: "Add to this scenario" }).click();
  await visitor.until(() => window.poplab.scenario().data?.values.length === 3);
});

test("where a policy forbids WebAssembly, the page says what would allow it", async (t) => {
  const page = await underPolicy(t, "script-src 'unsafe-inline'");
  await page.getByRole("alert").getByText("'wasm-unsafe-eval'").waitFor();
});

test("poplab.mjs runs in a browser, with the same numbers on any number of workers", async (t) => {
  const page = await newPage(t);
  await page.goto(`${site.address}LICENSE`);
  const scenario = readExample("spain-mobile-phones");
  const answers = await page.evaluate(async (given) => {
    const module = await import("./poplab.mjs");
    const runs = [0, 1, 3, undefined].map((workers) => module.run(given, { workers }));
    return {
      results: await Promise.all(runs),
      code: await module.run({}).catch((error) => error.code),
    };
  }, scenario);
  for (const result of answers.results) assert.deepEqual(result, await run(scenario));
  assert.equal(answers.code, "missing-key");
});

test("links hold the scenario as raw deflate in base64url, and text stays text", async (t) => {
  const scenario = {
    title: "<img src=//x.invalid> população",
    model: "y = 2*a # <b>",
    parameters: { a: 3 },
  };
  const visitor = await Visitor.open(
    t,
    `#s=${deflateRawSync(JSON.stringify(scenario)).toString("base64url")}`,
  );
  assert.deepEqual((await visitor.result()).series, { y: [6] });
  assert.equal(await visitor.page.locator("img, b").count(), 0);
  const [, data] = /#s=([\w-]+)$/.exec(await visitor.page.evaluate(() => window.poplab.link()));
  assert.deepEqual(JSON.parse(inflateRawSync(Buffer.from(data, "base64url"))), scenario);
});

test("a bad address or scenario gets a message and a working page", async (t) => {
  for (const [hash, words] of [
    ["#example=atlantis", "atlantis"],
    ["#s=AAAA", "damaged"],
  ]) {
    const visitor = await Visitor.open(t, hash);
    await visitor.says(words);
    await visitor.press("parameters.r.kind=fuzzy");
    await visitor.says("can be anywhere");
  }
  const visitor = await Visitor.open(t, "#example=brazil-fuzzy-delay");
  await assert.rejects(
    visitor.load({ ...readExample("hutchinson"), paramters: {} }),
    /Did you mean parameters/,
  );
  await visitor.says("paramters");
  assert.equal((await visitor.result()).analysis, "fuzzy");
});

test("no frame is drawn while nothing changes, and a lost context comes back", async (t) => {
  const visitor = await Visitor.open(t, "#example=brazil-fuzzy-delay");
  await visitor.frames(10);
  await visitor.page.evaluate(() => {
    const { drawElements } = WebGLRenderingContext.prototype;
    window.draws = 0;
    WebGLRenderingContext.prototype.drawElements = function (...args) {
      window.draws++;
      drawElements.apply(this, args);
    };
  });
  await visitor.frames(30);
  assert.equal(await visitor.page.evaluate(() => window.draws), 0);
  await visitor.page.mouse.move(5, 5);
  await visitor.until(() => window.draws > 0);

  await visitor.page.evaluate(async () => {
    const canvas = document.querySelector("canvas");
    const accident = canvas.getContext("webgl").getExtension("WEBGL_lose_context");
    const after = (name) =>
      new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve)));
    await Promise.all([after("webglcontextlost"), accident.loseContext()]);
    await Promise.all([after("webglcontextrestored"), accident.restoreContext()]);
  });
  await visitor.frames();
  assert.ok((await visitor.countColour(ORANGE)) > 500);
});

test("the theme follows the system, and the button", async (t) => {
  const visitor = await Visitor.open(t, "", { ...DESKTOP, colorScheme: "dark" });
  const white = () => visitor.countColour([255, 255, 255]);
  assert.ok((await white()) < 1000);
  await visitor.press("theme");
  assert.ok((await white()) > 100_000);
});
