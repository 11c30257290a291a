import { readFile } from "node:fs/promises";
import { downloadRecipe, importRecipe, previewRecipe } from "@/lib/api/recipe";
import { call } from "@/lib/api/request";
import { writeWhole } from "@/lib/cli/write-whole";
import { counted } from "@/lib/server/platform/base/wording";
import { remark, say, type Remote } from "./connect";
import { EXIT } from "./exit-codes";

interface Options {
  out?: string;
  import?: string;
  yes?: boolean;
}

async function importFile(remote: Remote, path: string, yes: boolean): Promise<void> {
  const text = await readFile(path, "utf8").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "ENOENT" ? "there is no such file" : error.message;
    throw new Error(`The recipe ${path} cannot be read: ${cause}.`, { cause: error });
  });
  const body = { text };
  const { changes, approved } = await call(yes ? importRecipe : previewRecipe, { body }, remote);
  for (const { section, name, before, value, unseen } of changes)
    say(
      `${section}: ${name}: ${before === null ? "" : `${before} → `}${value}${unseen ? " (not seen here yet)" : ""}`,
    );
  if (changes.length === 0) return say("Galley has all of this recipe already.");
  if (approved > 0)
    say(`Approved articles in review: ${approved}. An approval lapses if its article changes.`);
  const count = counted(changes.length, "change");
  say(yes ? `Imported ${count}.` : `Nothing was changed. Add --yes to make the ${count}.`);
}

export async function recipe(remote: Remote, { out, import: path, yes = false }: Options): Promise<number> {
  if (path !== undefined) {
    await importFile(remote, path, yes);
    return EXIT.ok;
  }
  if (yes) throw new Error("--yes needs --import.");
  const text = await (await call(downloadRecipe, {}, remote)).text();
  if (out === undefined) process.stdout.write(text);
  else await writeWhole([text], out).then(() => remark(`Wrote the recipe to ${out}.`));
  return EXIT.ok;
}
