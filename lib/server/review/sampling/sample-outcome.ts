import type { Statement } from "@/lib/api/signing";
import { readSample } from "./read-sample";

/** What the sign-off records of the batch's random sample; `null` if none was drawn. */
export async function sampleOutcome(batchId: string): Promise<Statement["sample"]> {
  const sample = await readSample(batchId);
  if (!sample) return null;
  const { size, read, defects, bound } = sample.random;
  return { size, read, defects: defects.length, confidence: sample.draw.confidence, bound };
}
