import { parentPort } from "node:worker_threads";
import type { Json } from "@/lib/core/format/json";
import { analyseForCheck } from "./analyse-for-check";

parentPort?.on("message", (texts: string[]) => {
  const analyses = texts.map((text) => analyseForCheck({ text, value: JSON.parse(text) as Json }));
  // A JSON string is faster to pass between threads than objects are.
  parentPort?.postMessage(JSON.stringify(analyses));
});
