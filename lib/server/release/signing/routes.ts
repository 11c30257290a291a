import * as api from "@/lib/api/signing";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { db, transaction } from "@/lib/server/platform/db/client";
import { route, type Route } from "@/lib/server/platform/http/route";
import { getReadiness } from "./get-readiness";
import { getPartSignOff, getSignOff } from "./get-sign-off";
import { reopenBatch } from "./reopen-batch";
import { signBatch } from "./sign-batch";
import { signingSetting } from "./signing-setting";

export const signingRoutes: Route[] = [
  route(api.getReadiness, ({ actor, params }) => getReadiness(actor, params.id)),
  route(api.getSignOff, ({ actor, params }) => getSignOff(actor, params.id)),
  route(api.getPartSignOff, ({ actor, params }) => getPartSignOff(actor, params.id)),
  route(api.signBatch, async ({ actor, params, body }) => ({
    ...(await signBatch(actor, params.id, body)),
    status: (await findBatch(db(), params.id)).status,
  })),
  route(api.reopenBatch, async ({ actor, params, body }) => {
    await reopenBatch(actor, params.id, body.reason);
    return { ok: true };
  }),
  route(api.getSigningSettings, () => signingSetting.read(db())),
  route(api.setSigningSettings, ({ actor, body }) =>
    transaction(async (tx) => {
      await signingSetting.write(tx, body);
      const summary = `${body.signerMustDiffer ? "Required" : "No longer required"} signer and reviewer to differ`;
      await recordAudit(tx, actor, { action: "settings.signing", summary });
      return { ok: true };
    }),
  ),
];
