// The schemas of what checks store as JSON text, for `parseStored`.
import { z } from "zod";
import { Finding as ReportedFinding, FixOffer, Level, Resolution } from "@/lib/api/findings";
import { isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import type { Change, Finding, Policy, Reference } from "@/lib/core/model/types";
import { unaltered } from "@/lib/server/platform/db/parse-stored";

/** Whatever `JSON.parse` returns is JSON, so a source or a change's value need not be walked again. */
export const StoredJson = z.custom<Json>();

export const StoredObject = z.custom<JsonObject>((value) => isJsonObject(StoredJson.parse(value)));

const ChangeFields = z.object({ pointer: z.string(), op: z.string(), value: StoredJson.optional() });
const FindingFields = ReportedFinding.extend({
  fixes: z
    .array(FixOffer.extend({ changes: z.array(ChangeFields), ownerId: z.number().optional() }))
    .optional(),
});

export const StoredChange = unaltered<Change>(ChangeFields);
export const StoredChanges = unaltered<Change[]>(z.array(ChangeFields));
export const StoredFinding = unaltered<Finding>(FindingFields);
export const StoredFindings = unaltered<Finding[]>(z.array(FindingFields));

const Names = z.array(z.string());

export const StoredReferences = unaltered<Reference[]>(
  z.array(
    z.object({
      keys: Names,
      role: z.custom<Reference["role"]>((role) => typeof role === "string"),
      path: z.string(),
    }),
  ),
);

/** A part that is missing takes its default. */
export const StoredPolicy = unaltered<Partial<Policy>>(
  z
    .object({
      profile: z.object({
        maxGenres: z.number(),
        tagTypes: Names,
        systemTagContexts: Names,
        namedContexts: z.array(z.object({ id: z.string(), name: z.string() })).optional(),
        titleTags: Names,
        textTags: Names,
        attributes: Names,
      }),
      levels: z.record(z.string(), Level.exclude(["error"]).or(z.literal("muted"))),
      resolutions: z.record(z.string(), Resolution),
      batchResolutions: z.record(z.string(), z.record(z.string(), Resolution)),
      repeatedPassages: z.record(z.string(), z.string()),
      exportTimes: z.array(z.tuple([z.number(), z.number()])),
      merges: z.record(z.string(), z.string()),
      siteAddress: z.string().nullable(),
    })
    .partial(),
);
