// Prints shell/package/scenario.d.mts, the TypeScript form of the scenario's schema.
import { readFileSync } from "node:fs";
import { compile } from "json-schema-to-typescript";
import { casesOf } from "./schema_cases.js";

/** @typedef {import("./schema_cases.js").Schema} Schema */
/** @typedef {import("./schema_cases.js").Case} Case */

const root = JSON.parse(readFileSync("shell/package/scenario.schema.json", "utf8"));
const { definitions } = root;
/** @type {(reference: string) => Schema} */
const resolve = (reference) => definitions[reference.replace("#/definitions/", "")];

/** The types that have names, which are kept once they are released. */
const NAMES = new Map([
  [definitions.range.items, "Bound"],
  [definitions.range, "Range"],
  [definitions.text, "Text"],
  [definitions.law, "RandomLaw"],
  [definitions.fuzzyShape, "FuzzyShape"],
  [definitions.fuzzyNumber, "FuzzyNumber"],
  [definitions.parameter, "Parameter"],
  [definitions.time, "Time"],
  [definitions.data, "Data"],
  [definitions.sweep, "Sweep"],
  [definitions.view.properties.panels.items, "Panel"],
  [definitions.view, "View"],
]);

/** @type {(schema: Schema) => string} */
function itemType(schema) {
  if (Array.isArray(schema.type)) return schema.type.join(" | ");
  const { tsType, type } = typeOf(schema);
  const name = tsType ?? type;
  if (name === undefined || name === "object")
    throw new Error(`Add to NAMES: ${JSON.stringify(schema)}`);
  return name;
}

/**
 * The generator has no read-only lists, without which a scenario `as const` would not fit.
 * @type {(schema: Schema) => string}
 */
function listType({ items, minItems, maxItems }) {
  // The schema lets a sweep hold anything, since a value that is refused does not stop the others.
  if (!items) return "readonly (Parameter | string)[] | Float64Array";
  const item = itemType(items);
  if (minItems && minItems === maxItems) return `readonly [${Array(minItems).fill(item)}]`;
  return item === "number" ? "Numbers" : `readonly ${item}[]`;
}

/** @type {(only: Pick<Case, "properties"> & Partial<Case>) => Schema} */
function objectType({ properties, required = [], forbidden = [], foreign = [] }) {
  const keys = Object.entries(properties)
    .filter(([key]) => !foreign.includes(key))
    .map(([key, rule]) => [
      key,
      forbidden.includes(key)
        ? { tsType: "never" }
        : typeOf(required.includes(key) ? { ...rule, default: undefined } : rule),
    ]);
  return {
    type: "object",
    properties: Object.fromEntries(keys),
    required,
    additionalProperties: false,
  };
}

/** @type {(types: Schema[]) => Schema} */
const union = (types) => (types.length === 1 ? types[0] : { anyOf: types });

/** @type {(schema: Schema) => Schema} */
function shapeOf(schema) {
  const { type, additionalProperties: values } = schema;
  if (schema === definitions.parameter) return { tsType: "number | RandomLaw | FuzzyNumber" };
  if ("const" in schema) return { const: schema.const };
  if (schema.enum) return { enum: schema.enum };
  if (Array.isArray(type)) return union(type.map((each) => shapeOf({ ...schema, type: each })));
  if (type === "array") return { tsType: listType(schema) };
  if (type === "object" && values) return { tsType: `Record<string, ${itemType(values)}>` };
  if (type === "object") return union(casesOf(schema, resolve).map(objectType));
  if (type) return { type: type === "integer" ? "number" : type };
  return union((schema.anyOf ?? schema.allOf).map(typeOf));
}

/** @type {(schema: Schema) => string | undefined} */
function commentOn({ description, default: usual }) {
  const parts = [description, usual !== undefined && `The default is ${JSON.stringify(usual)}.`];
  return parts.filter(Boolean).join(" ") || undefined;
}

/** @type {(schema: Schema) => Schema} */
function typeOf(schema) {
  if (schema.$ref) return typeOf(resolve(schema.$ref));
  const name = NAMES.get(schema);
  return name ? { tsType: name } : { ...shapeOf(schema), description: commentOn(schema) };
}

/** Each question is an interface, for programs to extend, so its keys cannot exclude each other. */
function questions() {
  /** @type {Record<string, Schema>} */
  const types = {};
  for (const { source = {}, properties, required } of casesOf(definitions.analysis, resolve)) {
    const key = Object.keys(definitions).find((name) => definitions[name] === source) ?? "";
    const name =
      key[0].toUpperCase() + key.slice(1) + (properties.type.const === "fit" ? "Fit" : "Analysis");
    types[name] ??= { ...objectType({ properties, required }), description: source.description };
  }
  return {
    ...types,
    Analysis: {
      tsType: Object.keys(types).join(" | "),
      description: definitions.analysis.description,
    },
  };
}

/** The schema gives these keys their types only where they are read, which is all but a global fit. */
const modelKeys = Object.entries(root.allOf[0].else.properties).map(([key, rule]) => [
  key,
  { ...root.properties[key], ...rule },
]);
const setting = { ...root.properties, ...Object.fromEntries(modelKeys) };
delete setting.analysis;
delete setting.sweep;
const tableOptions = { ...definitions.data.then.properties };
delete tableOptions.file;

const declarations = {
  Numbers: { tsType: "readonly number[] | Float64Array" },
  ...Object.fromEntries(
    [...NAMES].map(([schema, name]) => [
      name,
      { ...shapeOf(schema), description: commentOn(schema) },
    ]),
  ),
  TableOptions: {
    ...objectType({ properties: tableOptions }),
    description:
      "What settles the doubts that a table leaves. A column goes by its name, or its place from 1.",
  },
  ...questions(),
  Setting: {
    ...objectType({ properties: setting }),
    description: "All of a scenario but its question.",
  },
};

const parts = [
  "// Made from scenario.schema.json by scripts/scenario_types.js. `./run format` makes it again.\n",
];
for (const [name, schema] of Object.entries(declarations))
  parts.push(
    await compile(schema, name, {
      bannerComment: "",
      style: { printWidth: 100, bracketSpacing: true, trailingComma: "all" },
    }),
  );
parts.push(
  "export interface Scenario extends Setting {\n  analysis?: Analysis;\n  sweep?: Sweep;\n}\n",
);
process.stdout.write(parts.join("\n"));
