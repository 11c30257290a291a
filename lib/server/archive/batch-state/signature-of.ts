import type { Signature } from "@/lib/api/signing";
import type { Signature as SignatureRow } from "@/lib/server/platform/db/generated/client";

export type Report = Pick<Signature, "objects" | "statement">;

export function signatureOf({ id, actorName, createdAt, digest, report }: SignatureRow): Signature {
  return { id, actorName, createdAt: createdAt.toISOString(), digest, ...(JSON.parse(report) as Report) };
}
