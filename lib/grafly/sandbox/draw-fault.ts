import { createHash } from "node:crypto";
import type { Faults } from "./faults";

export interface Fault {
  kind: "busy" | "error" | "timeout" | "lostReply";
  /** The request takes effect all the same. */
  takesEffect: boolean;
}

/** Depends on the seed, the request and how often it has been made, but not on the order of arrival. */
export function drawFault(faults: Faults, request: string, attempt: number): Fault | null {
  const hash = createHash("sha256").update(`${faults.seed} ${attempt} ${request}`).digest();
  let roll = hash.readUInt32BE(0) / 2 ** 32;
  for (const kind of ["busy", "error", "timeout", "lostReply"] as const) {
    roll -= faults[kind];
    if (roll < 0)
      return { kind, takesEffect: kind === "lostReply" || (kind !== "busy" && hash.readUInt8(4) < 128) };
  }
  return null;
}
