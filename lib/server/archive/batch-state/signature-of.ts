import type { z } from "zod";
import { Signature } from "@/lib/api/signing";
import type { Signature as SignatureRow } from "@/lib/server/platform/db/generated/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

const Report = Signature.pick({ objects: true, statement: true });
export type Report = z.infer<typeof Report>;

export function signatureOf(row: SignatureRow): Signature {
  const { id, actorName, createdAt, digest, partial, takenBack, report } = row;
  return {
    id,
    actorName,
    createdAt: createdAt.toISOString(),
    digest,
    partial,
    takenBack,
    ...parseStored(Report, report),
  };
}
