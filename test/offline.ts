import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Writable } from "node:stream";
import { onTestFinished } from "vitest";
import { runCheck } from "@/lib/cli/offline/run-check";
import { runConvert, type ConvertOptions } from "@/lib/cli/offline/run-convert";

/** Puts documents, or a file's text, and a recipe into a folder, and runs the commands on them. */
export async function offline(input: object[] | string, recipeText?: string) {
  const folder = await mkdtemp(join(tmpdir(), "galley-convert-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const [file, out] = [join(folder, "in"), join(folder, "out.ndjson")];
  const recipe = recipeText && join(folder, "recipe.json");
  await writeFile(
    file,
    typeof input === "string" ? input : input.map((each) => JSON.stringify(each)).join("\n"),
  );
  if (recipe) await writeFile(recipe, recipeText);

  const run =
    (command: typeof runConvert) =>
    async (options: Partial<ConvertOptions> = {}, more: string[] = []) => {
      let report = "";
      const stream = new Writable({ write: (chunk, _, done) => ((report += chunk), done()) });
      const streams = { stdout: stream, stderr: stream };
      const code = await command([file, ...more], { examples: 3, recipe, out, ...options }, streams);
      const text = await readFile(out, "utf8").catch(() => null);
      const documents = (text ?? "").split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
      return { code, report, text, documents };
    };
  return { file, check: run(runCheck), convert: run(runConvert) };
}
