import { expect, it } from "vitest";
import { driftOf } from "@/test/schema-facts";
import { withConnection } from "./connect";

/** Closing the connection rolls the change back. */
const driftAfter = (change: string) =>
  withConnection(process.env.DATABASE_URL, async (client) => {
    await client.query(`BEGIN; ${change}`);
    return driftOf(client);
  });

it("makes exactly the columns, enums, foreign keys and indexes that the Prisma schema describes", async () => {
  expect(await driftAfter("")).toEqual({ schema: [], database: [] });
});

it.each([
  ["ALTER TABLE gap_note ALTER kind TYPE text", "database", "column gap_note.kind text"],
  ["ALTER TYPE push_status ADD VALUE 'lost'", "database", "enum push_status"],
  ["ALTER TABLE push DROP CONSTRAINT push_batch_id_fkey", "schema", "foreign key push (batch_id)"],
  ["ALTER TABLE usage ADD FOREIGN KEY (document_id) REFERENCES document", "database", "foreign key usage"],
  ["DROP INDEX document_key_idx", "schema", "index document_key_idx"],
  ["CREATE INDEX ON document (title)", "database", "index document_title_idx"],
  [
    "DROP INDEX document_blocked; CREATE INDEX document_blocked ON document (id) WHERE NOT blocked",
    "database",
    "where (NOT blocked)",
  ],
] as const)("notices %s", async (change, side, fact) => {
  expect((await driftAfter(change))[side]).toEqual([expect.stringContaining(fact)]);
});
