import type { DeskFinding, DocumentView, Forms } from "@/lib/api/desk";
import { WHY_FROZEN } from "@/lib/server/archive/batch-state/signed-batch";
import type { DocumentRow } from "@/lib/api/documents";
import { settledOf } from "@/lib/core/check/judge-document";
import { stagesOf } from "@/lib/core/check/stages";
import type { Finding, Policy } from "@/lib/core/model/types";
import { assemble } from "@/lib/core/format/assemble";
import type { JsonObject } from "@/lib/core/format/json";
import { originalUrl } from "@/lib/core/html/original-url";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { loadChecked, type CheckedDocument } from "@/lib/server/archive/stored-checks/load-checked";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { addSavedPictures } from "@/lib/server/archive/site-look/add-saved-pictures";
import { db } from "@/lib/server/platform/db/client";
import type { Document } from "@/lib/server/platform/db/generated/client";
import { SET_ASIDE } from "@/lib/server/review/decisions/decidable";
import { partAt } from "@/lib/server/review/desk/edits/drafts";
import { findDocument, readOnlyReason } from "@/lib/server/review/desk/find-document";
import { documentRows } from "@/lib/server/archive/documents/document-rows";
import { buildModel } from "@/lib/server/archive/preview-model/build-model";
import { contrastModels, dateWriter } from "./contrast-models";
import { originsOf } from "./origins";
import { uploadedLookups, outgoingLookups, parseObject } from "@/lib/server/archive/preview-model/lookups";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredFinding } from "@/lib/server/archive/stored-checks/stored-json";
import { policyFor } from "@/lib/core/model/policy";

interface Sent {
  body: string;
  needs: { key: string; json: string }[];
}

async function signedVersion(documentId: number): Promise<Sent | null> {
  const signed = await db().signedDocument.findFirst({
    where: { documentId, takenBackAt: null, signature: { inForce: true } },
  });
  if (!signed) return null;
  const { signatureId } = signed;
  const needs = await db().signedObject.findMany({ where: { signatureId, key: { in: signed.needs } } });
  return { body: signed.body, needs };
}

async function formsOf(
  checked: CheckedDocument,
  sent: Sent,
  policy: Policy,
  timeZone: string,
): Promise<Forms> {
  const { record, changes, identity } = checked;
  const { upgraded } = stagesOf(record, []);
  const [legacy, outgoing] = await Promise.all([
    buildModel(upgraded, identity.standing === "superseded" ? uploadedLookups(upgraded) : uploadedLookups()),
    buildModel(parseObject(assemble(sent.body, sent.needs)), outgoingLookups(policy, sent.needs)),
  ]);
  await addSavedPictures([legacy, outgoing], policy);
  // If the document was signed with other fixes or resolutions, the current ones cannot tell where its items
  // came from. Each item is then paired with its own position.
  const settled =
    sent.body === checked.analysis.body
      ? settledOf(record, changes, policy)
      : { document: outgoing.document, originOf: (path: string) => path };
  return {
    legacy,
    outgoing,
    contrasts: contrastModels(legacy, outgoing, dateWriter(timeZone)),
    origins: originsOf(settled.document, settled.originOf, outgoing.document),
  };
}

async function storedFindings(documentId: number): Promise<Finding[]> {
  const rows = await db().finding.findMany({ where: { documentId }, orderBy: { position: "asc" } });
  return rows.map(({ json }) => parseStored(StoredFinding, json));
}

function deskFinding(
  { fixes, ...finding }: Finding,
  { resolutions }: Policy,
  fixed: JsonObject,
): DeskFinding {
  return {
    ...finding,
    fixes: fixes?.map(({ changes: _changes, ...offer }) => offer),
    settled: Object.hasOwn(resolutions, finding.cause) ? (resolutions[finding.cause] ?? null) : null,
    part: finding.ownerId === undefined ? partAt(fixed, finding.path) : null,
  };
}

/**
 * Updates the row from a fresh check. The stored row is out of date while a re-check is queued, and the
 * reply's digest and state must match the content in the same reply.
 */
function upToDate(row: DocumentRow, document: Document, { digest, result }: CheckedDocument): DocumentRow {
  const blocked = result.findings.some(({ level }) => level === "error");
  const lapsed = document.decision === "approved" && (document.decidedDigest !== digest || blocked);
  return {
    ...row,
    digest,
    blocked,
    state: lapsed ? "pending" : (document.decision ?? "pending"),
    lapseReason: lapsed ? (row.lapseReason ?? "Its content has changed") : null,
  };
}

async function decisionOf({ id: documentId, decisionId }: Document): Promise<DocumentView["decision"]> {
  const found = decisionId === null ? null : await db().decision.findUnique({ where: { id: decisionId } });
  if (!found) return null;
  const { id, state, via, comment, actorName } = found;
  const setAside =
    found.rivalId !== null &&
    (await db().$queryRaw<unknown[]>`SELECT 1 FROM document d WHERE d.id = ${documentId} AND ${SET_ASIDE}`)
      .length > 0;
  return { id, verdict: state, via, setAside, comment, actorName, createdAt: found.createdAt.toISOString() };
}

async function currentRevisionId({ key, standing }: Document): Promise<number | null> {
  if (key === null || standing === "current") return null;
  const current = await db().document.findFirst({
    where: { key, standing: "current" },
    select: { id: true },
  });
  return current?.id ?? null;
}

export async function viewDocument(id: number): Promise<DocumentView> {
  const document = await findDocument(id);
  const [
    batch,
    rows,
    {
      checked: [checked],
    },
    policy,
    appearance,
    decision,
    currentId,
  ] = await Promise.all([
    db().batch.findUniqueOrThrow({ where: { id: document.batchId } }),
    documentRows([id]),
    loadChecked([id]),
    readPolicy(db()).then((policy) => policyFor(policy, document.batchId)),
    appearanceSetting.read(db()),
    decisionOf(document),
    currentRevisionId(document),
  ]);
  const row = rows[0] as DocumentRow;
  const readOnly = readOnlyReason(document, batch) ?? (row.signed ? WHY_FROZEN : null);
  const signed = row.signed ? await signedVersion(id) : null;
  const sent = signed ?? (checked && { body: checked.analysis.body, needs: checked.result.needs });
  const forms = checked && sent ? await formsOf(checked, sent, policy, appearance.timeZone) : null;
  const fixed = checked ? stagesOf(checked.record, checked.changes).fixed : {};
  const findings = checked?.result.findings ?? (await storedFindings(id));
  return {
    document: checked && !readOnly ? upToDate(row, document, checked) : row,
    batch: {
      id: batch.id,
      name: batch.name,
      status: batch.status,
      signed: batch.signatureId !== null,
    },
    readOnly,
    decision,
    findings: findings.map((finding) => deskFinding(finding, policy, fixed)),
    forms,
    originalUrl: forms && originalUrl(appearance.originalUrlPattern, forms.legacy.document),
    previousId: document.previousId,
    currentId,
  };
}
