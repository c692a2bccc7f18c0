import { instantiate } from "./instantiate.js";

/** @typedef {Partial<Outcome<any>> & {crash?: string}} Answer */

/**
 * An instance of the module that answers calls by name, in order, on the thread that makes it.
 * @param {WebAssembly.Module} module
 * @returns {(method: string, args: unknown[]) => Promise<Answer>}
 */
export function makeServant(module) {
  const parts = instantiate(module).then(({ Engine, Tables }) => [new Engine(), new Tables()]);
  return async (method, args) => {
    try {
      const [engine, tables] = await parts;
      const part = method in engine ? engine : tables;
      return Reflect.apply(Reflect.get(part, method), part, args);
    } catch (error) {
      return { crash: String(error) };
    }
  };
}
