import { expect, it } from "vitest";
import { analyse } from "@/lib/core/check/analyse";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Analysis } from "@/lib/core/model/types";
import { withConnection } from "@/lib/server/platform/db/connect";
import { applyMigrations, knownMigrations, migrate, migrateQueue } from "@/lib/server/platform/db/migrate";
import { countsOf, rowOf, story } from "@/test/archive";
import { emptyDatabase, useDatabase } from "@/test/database";
import { runJobs } from "@/test/jobs";

/** The batch, the document and its standing. Each has the digest "now". */
const DOCUMENTS = [
  ["first", story("lapsed"), "current"],
  ["first", story("requested"), "current"],
  ["first", story("swept"), "current"],
  ["first", story("read"), "current"],
  ["first", story("undone"), "current"],
  ["first", story("doubled"), "current"],
  ["first", story("doubled", { title: "Another" }), "duplicate"],
  ["withdrawn", story("returned"), "withdrawn"],
  ["withdrawn", story("renamed"), "withdrawn"],
  ["later", story("returned"), "current"],
  ["later", story("post-renamed", { legacyId: "old-renamed" }), "current"],
] as const;

/** The document's number, the verdict, the digest that was seen, how it was decided, and the decision before. */
const DECISIONS = [
  [1, "excluded", "then", "read", null],
  [2, "changes_requested", "then", "read", null],
  [3, "excluded", "then", "read", null],
  [3, "approved", "now", "bulk", 3],
  [4, "excluded", "then", "read", null],
  [4, "approved", "now", "read", 5],
  [7, "excluded", "then", "bulk", null],
  [8, "excluded", "now", "read", null],
  [9, "excluded", "now", "read", null],
] as const;

it("restores the objections that had lapsed in a database of release 0.1.0", async () => {
  const url = await emptyDatabase();
  await migrateQueue(url);
  await withConnection(url, async (client) => {
    await client.query("BEGIN");
    await applyMigrations(
      client,
      knownMigrations().filter((name) => name < "0010"),
    );
    await client.query(`
      INSERT INTO batch (id, name, status, size, sha256, created_by, created_by_name)
      SELECT id, id, CASE id WHEN 'withdrawn' THEN id ELSE 'in_review' END::batch_status, 1, id, 'u', 'U'
      FROM unnest(ARRAY['first', 'withdrawn', 'later']) id;
      INSERT INTO batch_id_range VALUES ('first', 0, 1, 7), ('withdrawn', 0, 8, 9), ('later', 0, 10, 11)`);
    for (const [index, [batch, document, standing]] of DOCUMENTS.entries()) {
      const text = JSON.stringify(document);
      const { key, sourceDigest } = analyse(
        { text, value: JSON.parse(text) },
        [],
        DEFAULT_POLICY,
      ) as Analysis;
      await client.query("INSERT INTO source VALUES ($1, $2)", [index + 1, text]);
      await client.query(
        `INSERT INTO document (id, batch_id, kind, key, legacy_id, file, line, source_digest, novelty, standing, title,
           layout, coverage, embeds, byline, causes, digest, blocked)
         VALUES ($1, $2, 'article', $3, $4, 'f', 1, $5, 'new', $6, 'T', '', '0', '{}', '{}', '{}', 'now', false)`,
        [index + 1, batch, key, document.legacy_id, sourceDigest, standing],
      );
    }
    for (const decision of DECISIONS) {
      await client.query(
        `WITH m AS (
           INSERT INTO decision (document_id, verdict, digest, via, previous_id, actor_id, actor_name)
           VALUES ($1, $2, $3, $4, $5, 'u', 'U') RETURNING *)
         UPDATE document d SET decision_id = m.id, decision = m.verdict, decided_digest = m.digest, decided_via = m.via
         FROM m WHERE d.id = m.document_id`,
        [...decision],
      );
    }
    await client.query(`
      INSERT INTO decision (document_id, verdict, digest, via, actor_id, actor_name, undone_at)
      VALUES (5, 'excluded', 'now', 'read', 'u', 'U', now());
      COMMIT`);
  });

  await migrate(url);
  const states = await withConnection(url, async (client) => {
    const { rows } = await client.query(
      "SELECT state FROM document WHERE batch_id <> 'withdrawn' ORDER BY id",
    );
    return rows.map(({ state }) => state).join(" ");
  });
  expect(states).toBe(
    "excluded changes_requested excluded approved pending pending excluded excluded pending",
  );

  await useDatabase(url);
  expect(await countsOf("first")).toMatchObject({
    excluded: 3,
    changesRequested: 1,
    approved: 1,
    pending: 2,
    lapsed: 0,
  });
  await runJobs();
  expect(await rowOf("later", "post-renamed")).toMatchObject({ state: "excluded" });
});
