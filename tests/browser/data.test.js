import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "../support/course_page.js";
import { asCsv, longTable, workbook } from "../support/tables.js";
import { assertNear, PHONE, Visitor } from "../support/visitor.js";

const YEARS = [1950, 1960, 1970, 1980, 1991, 2000, 2010, 2022];
const logistic = (year) => 90_000 / (1 + 17 * Math.exp(-0.07 * (year - 1950)));
const MARKUP = "<img src=x onerror=alert(1)>";

const census = workbook({
  Tabela: [
    ["Tabela 1 - População residente"],
    ["Município", "Ano"],
    ["", ...YEARS.map(String)],
    [MARKUP, ...YEARS],
    ...Array.from({ length: 300 }, (_, i) => [`Vila ${i}`, ...YEARS.map((year) => year * 7 + i)]),
    ["São Brás (AL)", "...", ...YEARS.slice(1).map((year) => Math.round(logistic(year)))],
    ["Fonte: números inventados"],
  ],
  Notas: [["Notas"]],
});

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, base64]) => {
      const transfer = new DataTransfer();
      const contents = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
      transfer.items.add(new File([contents], fileName));
      return transfer;
    },
    [name, Buffer.from(bytes).toString("base64")],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

const press = (page, name) => page.getByRole("dialog").getByRole("button", { name }).click();
const shows = (page, text) => page.getByRole("dialog").getByText(text).first().waitFor();

test("from a dropped xlsx to a forecast, by keyboard", async (t) => {
  const visitor = await Visitor.open(t, "#example=hutchinson");
  const { page } = visitor;
  await drop(page, "tabela.xlsx", census);
  await shows(page, "Choose one by “Município”");
  await shows(page, MARKUP);
  assert.ok(await page.getByRole("button", { name: "Fit a curve" }).isDisabled());
  await assertAccessible(page, "a question");
  await page.keyboard.type("bras sao");
  await page.keyboard.press("Enter");
  await page.getByRole("img", { name: "7 values, from 1960 to 2022." }).waitFor();
  await shows(page, "Missing values are left out: 1 in all");
  await assertAccessible(page, "a preview");
  await page.keyboard.press("Enter");

  await visitor.until(() => window.poplab.result()?.forecast);
  const { forecast, parameters } = await visitor.result();
  assertNear(parameters.K, 90_000, 1e-3);
  assert.ok(forecast.t.at(-1) > 2030);
  assertNear(forecast.value.at(-1), logistic(forecast.t.at(-1)), 1e-3);
  assert.ok(forecast.lower.at(-1) < forecast.value.at(-1));
  const { title, data } = await visitor.scenario();
  assert.deepEqual([title, data.t], ["São Brás (AL)", YEARS.slice(1)]);
  await page.keyboard.press("Control+z");
  await visitor.until(() => window.poplab.scenario().data === undefined);
});

test("on a phone in Portuguese, a typed table's doubts are questions, and its data can be edited and removed", async (t) => {
  const visitor = await Visitor.open(t, "#example=hutchinson&lang=pt&view=html", PHONE);
  const { page } = visitor;
  await page.getByRole("button", { name: "Usar seus dados…" }).tap();
  const text = page.getByRole("textbox", { name: "Ou cole ou digite uma tabela" });
  await text.fill("Data;Adultos;Crias\n01/02/2021;1.200;5\n01/01/2022;1.350;6");
  await press(page, "Dia primeiro: 1 de fevereiro");
  await press(page, "Adultos");
  await press(page, "Vírgula decimal: 1200");
  await press(page, "Incluir no cenário");
  const added = await visitor.scenario();
  assert.deepEqual(added.data, { t: [2021 + 31 / 365, 2022], values: [1200, 1350] });
  assert.deepEqual([added.parameters.tau, added.view.labels.y], [1, "Adultos"]);

  await page.getByRole("button", { name: "Alterar…" }).tap();
  const present = await text.inputValue();
  await text.fill(`${present}2023, cerca de 9`);
  await shows(page, "Linha 4, coluna “Valor”: “cerca de 9” não é um número");
  await text.fill(`${present}2023, 1.425`);
  await press(page, "Incluir no cenário");
  const edited = await visitor.scenario();
  assert.deepEqual(edited.data, { t: [...added.data.t, 2023], values: [1200, 1350, 1.425] });
  assert.equal(edited.view.labels.y, "Adultos");
  await page.getByRole("button", { name: "Remover" }).tap();
  assert.equal((await visitor.scenario()).data, undefined);
});

test("a large file gets a worker of its own, and a wrong one costs nothing", async (t) => {
  const visitor = await Visitor.open(t, "#example=hutchinson");
  const { page } = visitor;
  const before = await visitor.scenario();
  await drop(page, "chart.png", [0x89, 0x50, 0x4e, 0x47]);
  await shows(page, "This is a PNG file");
  await press(page, "Use another");
  const chooser = page.waitForEvent("filechooser");
  await press(page, "Choose a file…");
  const buffer = Buffer.from(asCsv(longTable(10e6)));
  const worker = page.waitForEvent("worker");
  await (await chooser).setFiles({ name: "places.csv", mimeType: "text/csv", buffer });
  await worker;
  await press(page, "Take all rows together");
  await shows(page, "the page takes up to 20,000");
  await page.getByRole("combobox", { name: "Place" }).fill("place 2999");
  await page.getByRole("option", { name: "Place 2999" }).click();
  await shows(page, "100 values, from 1900 to 1999.");
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  assert.deepEqual(await visitor.scenario(), before);
});
