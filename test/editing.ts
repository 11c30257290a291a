import { editDocument, getDraft, type Draft, type Part } from "@/lib/api/edits";
import { editor } from "./archive";

export async function editPart(id: number, part: Part, change: object) {
  const { draft } = await editor(getDraft, { params: { id }, query: part });
  return editor(editDocument, {
    params: { id },
    body: { ...part, seen: draft, draft: { ...draft, ...change } as Draft },
  });
}

export const editTitle = (id: number, html: string) => editPart(id, { path: "/content/title" }, { html });
