// A worker's whole script. Its first message is the compiled module; each later one is a call.
import { makeServant } from "./servant.js";

/** @type {ReturnType<typeof makeServant>} */
let serve;

self.onmessage = async ({ data }) => {
  if (data.module) {
    serve = makeServant(data.module);
    return;
  }
  const answer = await serve(data.method, data.args);
  try {
    self.postMessage(answer, { transfer: answer.value?.buffer ? [answer.value.buffer] : [] });
  } catch (error) {
    self.postMessage({ crash: String(error) });
  }
};
