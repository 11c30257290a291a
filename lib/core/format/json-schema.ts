import { z } from "zod";
import { MigrationDocument } from "./schema";
import { REVISION } from "./vocabulary";

/** The format as JSON Schema 2020-12, for exporters to validate against before they upload. */
export function formatJsonSchema(): Record<string, unknown> {
  const { $schema, ...rest } = z.toJSONSchema(MigrationDocument);
  return {
    $schema,
    title: `Graf.ly article migration document, revision ${REVISION}`,
    description:
      "The shape of one document. References, URLs, markup and the like are checked by `galley check`, which also reads older dialects.",
    ...rest,
  };
}
