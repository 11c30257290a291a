import { getDocumentView } from "@/lib/api/desk";
import { editDocument, getDraft, type Draft, type Part } from "@/lib/api/edits";
import { editor, rowOf } from "./archive";

export const viewOf = async (batch: string, articleId: string) =>
  editor(getDocumentView, { params: { id: (await rowOf(batch, articleId)).id } });

/** Opens a part as an editor would, and gives the function that saves new values for it. */
export async function openPart(id: number, part: Part, who = editor) {
  const { draft: seen } = await who(getDraft, { params: { id }, query: part });
  return (values: object) =>
    who(editDocument, { params: { id }, body: { ...part, seen, draft: { ...seen, ...values } as Draft } });
}

export const edit = async (id: number, part: Part, values: object, who = editor) =>
  (await openPart(id, part, who))(values);
