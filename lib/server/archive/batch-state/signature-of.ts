import type { z } from "zod";
import { Signature } from "@/lib/api/signing";
import type { Signature as SignatureRow } from "@/lib/server/platform/db/generated/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

const Report = Signature.pick({ objects: true, statement: true });
export type Report = z.infer<typeof Report>;

export function signatureOf({ id, actorName, createdAt, digest, report }: SignatureRow): Signature {
  return { id, actorName, createdAt: createdAt.toISOString(), digest, ...parseStored(Report, report) };
}
