import { deflateSync } from "fflate";
import { fromBase64, inflate, toBase64 } from "../bytes.js";
import { ENOUGH_BYTES } from "../compute/refusal.js";

export { ENOUGH_BYTES };

/**
 * A scenario as the `s` of an address. It is made at once, which CompressionStream cannot do.
 * @param {string} scenario
 */
export function packScenario(scenario) {
  const base64 = toBase64(deflateSync(new TextEncoder().encode(scenario), { level: 9 }));
  return base64.replace(/\+/g, "-").replace(/\//g, "_").replace(/=/g, "");
}

/**
 * The scenario in the `s` of an address. Rejects if that is damaged.
 * @param {string} data
 */
export async function unpackScenario(data) {
  const bytes = fromBase64(data.replaceAll("-", "+").replaceAll("_", "/"));
  return new TextDecoder().decode(await inflate(bytes, "deflate-raw", ENOUGH_BYTES));
}

/**
 * What follows the `#` of an address. Empty options are left out.
 * @param {Record<string, string | null | undefined>} options
 */
export function fragmentOf(options) {
  const fragment = new URLSearchParams();
  for (const [name, value] of Object.entries(options)) if (value) fragment.set(name, value);
  return fragment.toString();
}

/** @param {Parameters<typeof fragmentOf>[0]} options */
export function linkTo(options) {
  return `${location.href.split("#")[0]}#${fragmentOf(options)}`;
}

/**
 * Whether a link to this address could open on somebody else's device.
 * @param {{protocol: string, hostname: string}} address
 */
export function isPublic({ protocol, hostname }) {
  const isLoopback = /^(127\.[\d.]+|0\.0\.0\.0|\[::1?\]|(.+\.)?localhost\.?)$/.test(hostname);
  return /^https?:$/.test(protocol) && !isLoopback;
}
