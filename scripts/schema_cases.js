// The schema tells kinds of object apart with `if`, which gives editors precise messages but has no
// counterpart in TypeScript. This writes such an object out as its cases, each a plain list of keys.

/** @typedef {Record<string, any>} Schema */
/**
 * @typedef {object} Case
 * @property {Record<string, Schema>} properties
 * @property {string[]} required
 * @property {string[]} forbidden Its own keys, which another of its keys excludes.
 * @property {string[]} foreign The keys of other cases.
 * @property {Schema} [source] The innermost definition that it comes from.
 */

/** @type {Case} */
const ANYTHING = { properties: {}, required: [], forbidden: [], foreign: [] };

/** @type {(first: Case, second: Case) => Case} */
function both(first, second) {
  const properties = { ...first.properties };
  for (const [key, rule] of Object.entries(second.properties))
    properties[key] = { ...properties[key], ...rule };
  return {
    properties,
    required: [...first.required, ...second.required],
    forbidden: [...first.forbidden, ...second.forbidden],
    foreign: [...first.foreign, ...second.foreign],
    source: second.source ?? first.source,
  };
}

/** @type {(...factors: Case[][]) => Case[]} */
const product = (...factors) =>
  factors.reduce((cases, next) => cases.flatMap((a) => next.map((b) => both(a, b))), [ANYTHING]);

/** @type {(rule: Schema) => string[]} */
const keysAskedBy = (rule) => rule.required ?? rule.anyOf?.flatMap(keysAskedBy) ?? [];

/** @type {(required: string[], forbidden: string[]) => Case} */
const presence = (required, forbidden) => ({ ...ANYTHING, required, forbidden });

/**
 * @param {Schema} schema
 * @param {(reference: string) => Schema} resolve
 * @returns {Case[]}
 */
export function casesOf(schema, resolve) {
  /** @type {(part: Schema) => Case[]} */
  const of = (part) => casesOf(part, resolve);
  if (schema.$ref) {
    const source = resolve(schema.$ref);
    return product([{ ...ANYTHING, source }], of(source));
  }
  const { properties = {}, required = [], not = {}, allOf, oneOf, dependencies = {} } = schema;
  /** @type {Case[][]} */
  const factors = [[{ ...ANYTHING, properties, required, foreign: keysAskedBy(not) }]];
  if (schema.if) {
    // A condition on a key's value leaves the key to the other case; one on its presence does not.
    const foreign = schema.if.properties ? [] : keysAskedBy(schema.if);
    const otherwise = product([{ ...ANYTHING, foreign }], of(schema.else));
    factors.push([...product(of(schema.if), of(schema.then)), ...otherwise]);
  }
  // A list of conditions is a switch on one key, of which one branch applies.
  /** @type {(part: Schema) => Case[]} */
  const branch = (part) => (part.if ? product(of(part.if), of(part.then)) : of(part));
  if (allOf) factors.push(allOf.flatMap(branch));
  if (oneOf) {
    /** @type {string[]} */
    const keys = oneOf.flatMap(keysAskedBy);
    factors.push(
      keys.map((key) =>
        presence(
          [key],
          keys.filter((other) => other !== key),
        ),
      ),
    );
  }
  // Only exclusions are kept: a key that needs another is left to the reader.
  for (const [key, { not: excluded }] of Object.entries(dependencies)) {
    if (excluded) factors.push([presence([], [key]), presence([], keysAskedBy(excluded))]);
  }
  return product(...factors);
}
