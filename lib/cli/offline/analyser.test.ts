import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { runGalley } from "@/test/galley-process";

// Through the real command, because the second thread exists only in the bundle.
it("reports a set that is shared between threads whole and in order", async () => {
  const folder = await mkdtemp(join(tmpdir(), "galley-check-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const lines = Array.from({ length: 9000 }, (_, n) => {
    const content = { title: "T", body: [{ type: "paragraph", html: "word ".repeat(200) }] };
    const metadata = { published: n % 100 === 1 ? 1.4e12 : 1.4e9 };
    return n % 100 === 0 ? '{"id":' : JSON.stringify({ id: `n${n}`, content, metadata });
  });
  await writeFile(join(folder, "a"), `${lines.slice(1).join("\n")}\n`);

  const { summary, findings } = JSON.parse((await runGalley(["check", "--json", folder])).stdout);
  expect(summary).toMatchObject({ articles: 8910, unreadable: 89 });
  const errors = findings.filter(({ level }: { level: string }) => level === "error");
  expect(errors.map(({ articleId, line }: { articleId: string; line: number }) => [articleId, line])).toEqual(
    lines.flatMap((_, n) => (n > 0 && n % 100 <= 1 ? [[n % 100 ? `n${n}` : null, n]] : [])),
  );
});
