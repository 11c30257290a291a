import { comparePage } from "@/lib/core/legacy-site/compare/compare-page";
import { readFound, type FoundFile } from "@/lib/core/legacy-site/intake/site-file";
import { outlineOf } from "@/lib/core/legacy-site/pages/outline";
import type { ArticleValues } from "@/lib/core/legacy-site/parts/article-values";
import { choosePage, type Candidate, type Choice } from "@/lib/core/legacy-site/parts/choose-page";
import type { SiteModel } from "@/lib/core/legacy-site/parts/site-model";
import type { PageDifference } from "@/lib/core/model/page-difference";
import type { SavedFile } from "@/lib/server/archive/legacy-site/store/saved-files";
import { fileRowOf, type FileRow } from "@/lib/server/archive/legacy-site/store/store-files";
import { htmlOf } from "@/lib/server/archive/legacy-site/store/unpack";

export interface Comparing {
  articles: { values: ArticleValues; candidates: Candidate[] }[];
  pages: SavedFile[];
  model: SiteModel;
  furniture: ReadonlySet<string>;
}

export type Comparison = Omit<Choice, "pair"> & { differences: PageDifference[] };

/** A buffer comes from another thread as a plain array of bytes. */
export const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

function read(files: FoundFile[]): FileRow[] {
  return files.map((file) =>
    fileRowOf(readFound("bytes" in file ? { ...file, bytes: bufferOf(file.bytes) } : file)),
  );
}

/** Only for an article whose likeliest page is its own. The others get `null`, as they need the database or the log. */
async function compare({ articles, pages, model, furniture }: Comparing): Promise<(Comparison | null)[]> {
  async function compareOne({
    values,
    candidates,
  }: Comparing["articles"][number]): Promise<Comparison | null> {
    const packed = pages.find(({ id }) => id === candidates[0]?.id);
    const choice = await choosePage(values, candidates, model, async (id) =>
      id === packed?.id ? { url: packed.url, page: outlineOf(htmlOf(packed)) } : null,
    );
    if (!choice) return null;
    const { pair, ...chosen } = choice;
    return { ...chosen, differences: comparePage(pair, model, furniture) };
  }
  const comparisons: (Comparison | null)[] = [];
  for (const article of articles) comparisons.push(await compareOne(article).catch(() => null));
  return comparisons;
}

/** The work on pages that needs no database, so that either of two threads can do it. */
export const STEPS = { read, compare };

type Steps = typeof STEPS;
export type StepName = keyof Steps;
export type InputOf<Name extends StepName> = Parameters<Steps[Name]>[0];
export type OutputOf<Name extends StepName> = Awaited<ReturnType<Steps[Name]>>;

export async function takeStep<Name extends StepName>(
  name: Name,
  input: InputOf<Name>,
): Promise<OutputOf<Name>> {
  return (STEPS[name] as (input: InputOf<Name>) => OutputOf<Name>)(input);
}
