import * as api from "@/lib/api/fixes";
import { route, type Route } from "@/lib/server/platform/http/route";
import { applyFix } from "./apply-fix";
import { applySafeFixes } from "./apply-safe-fixes";
import { listFixes } from "./list-fixes";
import { previewFix } from "./preview-fix";
import { setFixSaved } from "./set-fix-saved";
import { undoFix } from "./undo-fix";
import * as replacements from "@/lib/api/replacements";
import { applyReplacement } from "./apply-replacement";
import { previewReplacement } from "./preview-replacement";

export const fixesRoutes: Route[] = [
  route(api.listFixes, async ({ query }) => ({ fixes: await listFixes(query.batch) })),
  route(api.previewFix, ({ body }) => previewFix(body)),
  route(api.applyFix, ({ actor, body: { save, ...choice } }) => applyFix(actor, choice, save)),
  route(api.applySafeFixes, ({ actor, body }) => applySafeFixes(actor, body.batch, body.save)),
  route(replacements.previewReplacement, ({ actor, body: { after, ...replacement } }) =>
    previewReplacement(actor, replacement, after),
  ),
  route(replacements.applyReplacement, ({ actor, body: { save, ...replacement } }) =>
    applyReplacement(actor, replacement, save),
  ),
  route(api.undoFix, async ({ actor, params }) => {
    await undoFix(actor, params.id);
    return { ok: true };
  }),
  route(api.setFixSaved, async ({ actor, params, body }) => {
    await setFixSaved(actor, params.id, body.saved);
    return { ok: true };
  }),
];
