import { blockPointer } from "@/lib/core/fixes/block-operations";
import { asObject, withField, type Json, type JsonObject } from "@/lib/core/format/json";

export interface Traced {
  document: JsonObject;
  originOf: (path: string) => string;
}

/** Gives the document these blocks as its body. Each is traced back through the `position` that it had before. */
export function withBlocks<T extends Traced>(
  traced: T,
  blocks: readonly { value: Json; position: number }[],
): T {
  const body = blocks.map(({ value }) => value);
  const before = (_: string, at: string): string => blockPointer(blocks[Number(at)]?.position ?? Number(at));
  return {
    ...traced,
    document: withField(
      traced.document,
      "content",
      withField(asObject(traced.document.content), "body", body),
    ),
    originOf: (path) => traced.originOf(path.replace(/^\/content\/body\/(\d+)/, before)),
  };
}
