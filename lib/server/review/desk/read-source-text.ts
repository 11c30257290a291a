import { db } from "@/lib/server/platform/db/client";
import { findDocument } from "./find-document";

export async function readSourceText(documentId: number): Promise<string> {
  await findDocument(documentId);
  return (await db().source.findUnique({ where: { documentId } }))?.text ?? "";
}
