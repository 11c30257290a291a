import { PrismaPg } from "@prisma/adapter-pg";
import sanitizeHtml from "sanitize-html";
import { asList, asObject, type JsonObject } from "@/lib/core/format/json";
import { MigrationDocument } from "@/lib/core/format/schema";
import { PrismaClient } from "@/lib/server/platform/db/generated/client";
import { timed } from "@/scripts/bench/measure";
import { linesOf } from "./lines";

/** What one would write first: zod, sanitize-html and one `create` for each article. */
export async function timePlainScript(url: string, path: string): Promise<number> {
  const prisma = new PrismaClient({ adapter: new PrismaPg({ connectionString: url }) });
  try {
    // Any model of a key and a text will do, and this one needs no client of its own to be generated.
    await prisma.$executeRaw`CREATE TABLE setting (name text PRIMARY KEY, value text NOT NULL)`;
    return await timed(async () => {
      let count = 0;
      for await (const lines of linesOf(path)) {
        for (const line of lines) {
          const document = JSON.parse(line) as JsonObject;
          const valid = MigrationDocument.safeParse(document).success;
          for (const block of asList(asObject(document.content).body).map(asObject)) {
            if (typeof block.html === "string") block.html = sanitizeHtml(block.html);
          }
          const data = { name: String(count++), value: JSON.stringify({ valid, document }) };
          await prisma.setting.create({ data, select: { name: true } });
        }
      }
    });
  } finally {
    await prisma.$disconnect();
  }
}
