import * as api from "@/lib/api/proof";
import { db } from "@/lib/server/platform/db/client";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { problemPage } from "@/lib/server/release/push/list-problems";
import { downloadAccount, readAccount } from "./account";
import { findProof, presentProof } from "./read-proof";
import { downloadRedirects } from "./redirects";
import { resendMissing } from "./resend-missing";
import { startProof } from "./start-proof";
import { confirmUnsure, lookUpUnsure, resendUnsure } from "./unsure";

export const proofRoutes: Route[] = [
  route(api.startProof, ({ actor, params, body }) => startProof(actor, params.id, body.target).then(done)),
  route(api.getProof, async ({ params, query }) => {
    const proof = await findProof(db(), params.id, query.target);
    return { proof: proof && presentProof(proof) };
  }),
  route(api.listProofProblems, async ({ params, query }) =>
    problemPage("proof", (await findProof(db(), params.id, query.target))?.id, query),
  ),
  route(api.resendMissing, ({ actor, params, body }) =>
    resendMissing(actor, params.id, body.target).then(done),
  ),
  route(api.lookUpUnsure, ({ params, query }) => lookUpUnsure(params.id, query)),
  route(api.confirmUnsure, ({ actor, params, body }) => confirmUnsure(actor, params.id, body).then(done)),
  route(api.resendUnsure, ({ actor, params, body }) => resendUnsure(actor, params.id, body).then(done)),
  route(api.getAccount, ({ params, query }) => readAccount(params.id, query.target)),
  route(api.downloadAccount, ({ params, query }) => downloadAccount(params.id, query.target)),
  route(api.downloadRedirects, ({ params, query }) => downloadRedirects(params.id, query.target)),
];
