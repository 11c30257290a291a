import { on } from "node:events";
import { parentPort } from "node:worker_threads";
import { takeStep, type InputOf, type StepName } from "./steps";

if (parentPort) {
  const messages = on(parentPort, "message") as AsyncIterable<[{ name: StepName; input: InputOf<StepName> }]>;
  for await (const [{ name, input }] of messages) parentPort.postMessage(await takeStep(name, input));
}
