import type { DocumentRow } from "@/lib/api/documents";

export function documentTitle({ title, kind, articleId }: DocumentRow): string {
  return title || (kind === "stub" ? `Stub ${articleId}` : `Untitled (${articleId})`);
}
