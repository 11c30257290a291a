import * as arrangements from "@/lib/api/arrangements";
import * as api from "@/lib/api/desk";
import * as edits from "@/lib/api/edits";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { assignDocuments } from "./assign-documents";
import { addComment } from "./comments/add-comment";
import { listComments } from "./comments/list-comments";
import { removeComment } from "./comments/remove-comment";
import { countPlace } from "./count-place";
import { arrangeDocument } from "./edits/arrange-document";
import { editDocument } from "./edits/edit-document";
import { openDraft } from "./edits/open-draft";
import { readOutline } from "./edits/read-outline";
import { listHistory } from "./history/list-history";
import { readSourceText } from "./read-source-text";
import { compareRevisions } from "./view/compare-revisions";
import { viewDocument } from "./view/view-document";

export const deskRoutes: Route[] = [
  route(api.getDocumentView, ({ params }) => viewDocument(params.id)),
  route(api.getDocumentSource, async ({ params }) => ({ text: await readSourceText(params.id) })),
  route(api.getRevisionChanges, ({ params }) => compareRevisions(params.id)),
  route(api.getQueuePlace, ({ actor, params, query }) => countPlace(actor, params.id, query)),
  route(api.getHistory, async ({ params }) => ({ events: await listHistory(params.id) })),
  route(api.listComments, async ({ params }) => ({ comments: await listComments(params.id) })),
  route(api.addComment, ({ actor, params, body }) => addComment(actor, params.id, body)),
  route(api.removeComment, ({ actor, params }) => removeComment(actor, params.id).then(done)),
  route(api.assignDocuments, ({ actor, body }) => assignDocuments(actor, body)),
  route(arrangements.getOutline, ({ params }) => readOutline(params.id)),
  route(arrangements.arrangeDocument, ({ actor, params, body }) => arrangeDocument(actor, params.id, body)),
  route(edits.getDraft, ({ params, query }) => openDraft(params.id, query)),
  route(edits.editDocument, ({ actor, params, body }) => editDocument(actor, params.id, body)),
];
