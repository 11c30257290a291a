import { opendir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { stagesOf } from "@/lib/core/check/stages";
import { isStub } from "@/lib/core/format/presence";
import { parseJsonObject, type Json } from "@/lib/core/format/json";
import { messageOf } from "@/lib/core/format/reader/file-fault";
import { isLitter } from "@/lib/core/format/reader/recognise";
import { fileSource } from "@/lib/core/format/reader/sources";
import type { FileLine, ReadItem, RefusedFile } from "@/lib/core/format/reader/types";
import { EXPECTED_SITE, readSite, readSiteMember } from "@/lib/core/legacy-site/intake/read-site";
import type { SiteFile } from "@/lib/core/legacy-site/intake/site-file";
import {
  MemorySite,
  type ArticleResult,
  type Articles,
  type StoredPage,
} from "@/lib/core/legacy-site/memory-site";
import { articleValues } from "@/lib/core/legacy-site/parts/article-values";
import { PAGE_FACT, type PageDifference } from "@/lib/core/model/page-difference";
import type { Facts, Finding, SetLookup } from "@/lib/core/model/types";
import { pageWithoutArticle } from "@/lib/core/rules/pages/other-values";
import { FileStore } from "@/lib/core/format/file-store";

export interface SiteOptions {
  site: string;
  siteUrl?: string;
  pageUrl?: string;
  /** What people have decided, by signature. It counts before what is learnt from the pages. */
  furniture?: Record<string, { label: string; dismissed: boolean }>;
}

export interface SiteReport {
  pages: number;
  articles: number;
  compared: number;
  matching: number;
  /** How each article's page was found, or why it was not. */
  outcomes: Partial<Record<ArticleResult["outcome"], number>>;
}

/** A finding about a page, which belongs to no record. */
export interface PageRecord {
  fileLine: FileLine;
  id: null;
  findings: Finding[];
}

/** Files that only the preview needs. */
const NO_PAGE = /\.(jpe?g|png|gif|webp|avif|svg|ico|css|m?js|woff2?|ttf|otf|eot|pdf|mp[34]|mov|webm|zip)$/i;

const BROKEN_PAGE = {
  id: "broken-page",
  level: "warning",
  title: "Saved page that could not be read",
} as const;

function pageRecord(
  rule: typeof BROKEN_PAGE | typeof pageWithoutArticle,
  file: string,
  message: string,
): PageRecord {
  const finding = {
    rule: rule.id,
    level: rule.level,
    cause: rule.id,
    causeTitle: rule.title,
    pointer: "",
    path: "",
    message,
  };
  return { fileLine: { file, line: 1 }, id: null, findings: [finding] };
}

async function* filesIn(top: string, within: string, siteUrl: string | null): AsyncGenerator<SiteFile> {
  const entries = [];
  for await (const entry of await opendir(join(top, within))) if (!isLitter(entry.name)) entries.push(entry);
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = within ? `${within}/${entry.name}` : entry.name;
    try {
      if (entry.isDirectory()) yield* filesIn(top, path, siteUrl);
      // A link to a folder is not followed, since it may lead in a circle.
      else if (!NO_PAGE.test(path) && (entry.isFile() || (await stat(join(top, path))).isFile()))
        yield* readSiteMember({ ...(await fileSource(join(top, path))), name: path }, { siteUrl });
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).syscall) throw error;
      yield { kind: "broken", path, url: "", fault: `It could not be read: ${messageOf(error)}` };
    }
  }
}

/** The comparison with a saved site, for `galley check --site`. Pages and records wait in temporary files. */
export class SiteCheck {
  private readonly pages = new FileStore<StoredPage>();
  private readonly site = new MemorySite(this.pages);
  private readonly texts = new FileStore<string | null>();
  private readonly differences = new FileStore<PageDifference[]>();
  /** By a record's position, its place in `differences`. */
  private readonly differing = new Map<number, number>();
  private count = 0;
  private isFolder = false;
  readonly records: PageRecord[] = [];

  constructor(private readonly options: SiteOptions) {}

  private nameOf(path: string): string {
    const { site } = this.options;
    return /^https?:\/\//.test(path)
      ? path
      : this.isFolder || path !== basename(site)
        ? `${site.replace(/\/+$/, "")}/${path}`
        : site;
  }

  /** Returns why the site cannot be used, if it cannot. */
  private async read(onPage: (pages: number) => void): Promise<string | null> {
    const { site, siteUrl = null } = this.options;
    const stats = await stat(site).catch(() => null);
    if (!stats) return "It could not be read: there is no such file or folder.";
    this.isFolder = stats.isDirectory();
    const files = this.isFolder
      ? filesIn(site, "", siteUrl)
      : readSite({ ...(await fileSource(site)), name: basename(site) }, { siteUrl });
    for await (const file of files) {
      this.site.add(file);
      if (file.kind === "broken")
        this.records.push(pageRecord(BROKEN_PAGE, this.nameOf(file.path), file.fault));
      onPage(this.site.pages);
    }
    if (this.site.pages > 0) return null;
    const only = this.records.length === 1 ? this.records.pop()?.findings[0]?.message : undefined;
    return only ?? `It holds no page that can be read. ${EXPECTED_SITE}`;
  }

  /** Keeps the text of each record that passes, in the order in which the set numbers them. */
  async *keep(groups: AsyncIterable<ReadItem[]>): AsyncGenerator<ReadItem[]> {
    for await (const items of groups) {
      for (const item of items)
        if (item.type === "record" || item.type === "broken")
          this.count = this.texts.push(item.type === "record" ? item.text : null);
      yield items;
    }
  }

  /** Call it when the set holds all the records. */
  async compare(
    set: SetLookup,
    onProgress: (pages: number, share: number) => void,
  ): Promise<SiteReport | RefusedFile> {
    const reason = await this.read((pages) => onProgress(pages, 0));
    if (reason !== null) return { type: "refused", file: this.options.site, line: 1, reason };
    const articles: Articles = {
      count: this.count,
      at: (position) => {
        const text = this.texts.at(position);
        const document = text ? stagesOf({ text, value: JSON.parse(text) as Json }, []).upgraded : {};
        if (document.id === undefined || isStub(document)) return undefined;
        const objectOf = (key: string) => {
          const object = set.object(key);
          return (object && parseJsonObject(object.sourceJson ?? object.json)) ?? undefined;
        };
        return articleValues(document, objectOf, this.options.pageUrl ?? "");
      },
    };
    const learnt = await this.site.learn(articles);
    const decided = this.options.furniture ?? {};
    const dismissed = Object.entries(decided).flatMap(([signature, { label, dismissed }]) =>
      dismissed ? { signature, label, pages: 0 } : [],
    );
    const undecided = learnt.furniture.filter(({ signature }) => !Object.hasOwn(decided, signature));
    const model = { ...learnt, furniture: [...undecided, ...dismissed] };
    const report: SiteReport = {
      pages: this.site.pages,
      articles: 0,
      compared: 0,
      matching: 0,
      outcomes: {},
    };
    for await (const { position, outcome, differences } of this.site.compare(articles, model)) {
      report.articles++;
      report.outcomes[outcome] = (report.outcomes[outcome] ?? 0) + 1;
      if (differences) report.compared++;
      if (differences?.length === 0) report.matching++;
      else if (differences) this.differing.set(position, this.differences.push(differences) - 1);
      onProgress(report.pages, position / this.count);
    }
    for (const { path, title } of this.site.pagesWithoutArticle(model)) {
      const message = `The saved site has an article page, “${title}”, but no article belongs to it. The exporter may have skipped it. Export it again, or confirm that it is meant to stay behind.`;
      this.records.push(pageRecord(pageWithoutArticle, this.nameOf(path), message));
    }
    this.pages.close();
    this.texts.close();
    return report;
  }

  factsOf(position: number): Facts | undefined {
    const at = this.differing.get(position);
    return at === undefined ? undefined : { [PAGE_FACT]: this.differences.at(at) as Json };
  }

  close(): void {
    for (const store of [this.pages, this.texts, this.differences]) store.close();
  }
}
