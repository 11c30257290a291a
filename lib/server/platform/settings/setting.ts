import type { z } from "zod";
import type { Tx } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

interface Setting<Value> {
  read(tx: Tx): Promise<Value>;
  write(tx: Tx, value: Value): Promise<void>;
}

/** A named group of settings. Give every field a default, so that what an older release stored still opens. */
export function setting<Value>(name: string, schema: z.ZodType<Value>): Setting<Value> {
  return {
    async read(tx) {
      const row = await tx.setting.findUnique({ where: { name } });
      return parseStored(schema, row?.value ?? "{}");
    },
    async write(tx, value) {
      const data = { value: JSON.stringify(value) };
      await tx.setting.upsert({ where: { name }, create: { name, ...data }, update: data });
    },
  };
}
