import assert from "node:assert/strict";
import { test } from "node:test";
import { coursePage } from "../support/course_page.js";
import { snippetsOf } from "../support/manual.js";
import { site } from "../support/visitor.js";

for (const { language, text, place } of snippetsOf("docs/lecturers.md")) {
  if (language !== "html") continue;
  test(`${place} shows its figures in a page`, async (t) => {
    const page = await coursePage(t, text.replaceAll("https://example.org/poplab/", site.address));
    const figures = await page.locator("poplab-figure").all();
    assert.ok(figures.length > 0);
    for (const figure of figures) {
      await figure.scrollIntoViewIfNeeded();
      await page.waitForFunction((each) => each.result?.series.N, await figure.elementHandle());
    }
  });
}
