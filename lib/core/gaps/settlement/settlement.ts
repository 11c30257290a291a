import type { Finding, Policy } from "@/lib/core/model/types";
import { offerToAccept } from "@/lib/core/fixes/accept";
import { applyChanges } from "@/lib/core/fixes/apply-changes";
import { asList, asObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { isWithin, valueAt } from "@/lib/core/format/pointer";
import { failedMapping } from "@/lib/core/rules/errors/failed-mapping";
import { runRules } from "@/lib/core/rules/run-rules";
import { removedShortcode } from "@/lib/core/rules/warnings/removed-shortcode";
import { finishBody } from "./finish-body";
import { settlingError } from "./settling-error";
import { canHoldKept, type Kept } from "./splice-kept";

export const BODY = "/content/body";
/** Ends the reason why a mapping cannot be done. */
export const OTHERWISE = "Correct the export, or choose another resolution.";
export const parentOf = (path: string): string => path.slice(0, path.lastIndexOf("/"));
/** The path of the author, medium or taxonomy that a path lies in. */
export const objectAround = (path: string): string | undefined =>
  /^\/objects\/\w+\/\d+(?=\/|$)/.exec(path)?.[0];

/** One document while its gaps are being settled. List positions do not change until `layOutBody`, which comes last. */
export class Settlement {
  readonly findings: Finding[] = [];
  readonly kept: Kept[] = [];
  /** Whether a value has moved or changed its type, so that the gap rules must run again. */
  reshaped = false;
  /** By position, the blocks that take a block's place. */
  readonly replacements = new Map<number, JsonObject[]>();
  /** The positions of the blocks that go to the start of the body. */
  readonly leading = new Set<number>();
  private readonly origins = new Map<string, string>();
  private readonly media = new Map<string, { medium: JsonObject; from: string }>();
  private bodyOrigins: { position: number; made: boolean }[] | undefined;

  constructor(
    public document: JsonObject,
    readonly policy: Policy,
  ) {}

  get(path: string): Json | undefined {
    return valueAt(this.document, path);
  }

  /** `undefined` removes the value. */
  set(pointer: string, value: Json | undefined): void {
    this.document = applyChanges(this.document, [
      { pointer, op: value === undefined ? "remove" : "set", value },
    ]);
  }

  move(from: string, to: string, value: Json): void {
    this.origins.set(to, this.originOf(from));
    this.set(from, undefined);
    this.set(to, value);
    this.reshaped = true;
  }

  addMedium(medium: JsonObject, from: string): void {
    const key = JSON.stringify([medium.type, medium.id]);
    if (!this.media.has(key)) this.media.set(key, { medium, from: this.originOf(from) });
  }

  /** Whether the gap can be kept; if not, that has been reported and it must stay where it is. */
  mayKeep(gap: Finding): boolean {
    if (canHoldKept(this.document.opaque_data)) return true;
    this.fail(
      gap,
      "This document’s hidden data is in a form to which nothing can be added. A developer can have the exporter write opaque_data as an object, or settle the gap another way.",
    );
    return false;
  }

  keep(cause: string, path: string, value: Json): void {
    const around = objectAround(path);
    const { type, id } = asObject(around === undefined ? undefined : this.get(around));
    this.kept.push({
      gap: cause,
      at: this.originOf(path),
      ...(id !== undefined && { of: { type, id } }),
      value,
    });
  }

  fail(gap: Finding, reason: string): void {
    const title = `Could not be converted: ${gap.causeTitle}`;
    const message = `The way chosen to settle “${gap.causeTitle}” does not work here. ${reason}`;
    this.findings.push(
      ...settlingError(failedMapping, { ...gap, path: this.originOf(gap.path) }, title, message),
    );
  }

  /** One warning for each name in a text, however often it stands there. */
  warnOfLoss(at: string, name: string, sample: string): void {
    const path = this.originOf(at);
    const found = runRules([removedShortcode], undefined, (_, report) =>
      report({
        path,
        sample,
        cause: { key: name, title: `Form or feature that readers will no longer see: [${name}]` },
        message: `The legacy site showed something here in place of the code [${name}]. Galley cannot rebuild it, and has taken the code out. See what it was on the legacy site, and check that the text makes sense without it.`,
        fixes: [offerToAccept("It can go", path)],
      }),
    );
    for (const finding of found)
      if (!this.findings.some((other) => other.cause === finding.cause && other.path === path))
        this.findings.push(finding);
  }

  /** Where in the fixed document something came from. */
  originOf(path: string): string {
    const [, position, rest = ""] = /^\/content\/body\/(\d+)(.*)$/s.exec(path) ?? [];
    const block = position === undefined ? undefined : this.bodyOrigins?.[Number(position)];
    const before = block ? `${BODY}/${block.position}${block.made && rest ? "/html" : rest}` : path;
    if (this.origins.size === 0) return before;
    for (let to = before; to !== ""; to = parentOf(to)) {
      const from = this.origins.get(to);
      // What lies inside something made from text has that text as its origin.
      if (from !== undefined)
        return isWithin(to, BODY) || from.endsWith("/html") ? from : from + before.slice(to.length);
    }
    return before;
  }

  /** Puts the split paragraphs, the new blocks and their media in place. */
  layOutBody(): void {
    this.appendMedia();
    if (this.replacements.size + this.leading.size === 0) return;
    const placed = asList(this.get(BODY))
      .flatMap((block, position) => {
        const rewritten = this.replacements.has(position);
        return (this.replacements.get(position) ?? [block]).map((value) => ({ value, position, rewritten }));
      })
      .sort((a, b) => Number(this.leading.has(b.position)) - Number(this.leading.has(a.position)));
    const blocks = finishBody(placed);
    this.set(
      BODY,
      blocks.map(({ value }) => value),
    );
    this.bodyOrigins = blocks.map(({ value, position, rewritten }) => ({
      position,
      made: rewritten && asObject(value).type === "media",
    }));
  }

  private appendMedia(): void {
    if (this.media.size === 0) return;
    const list = [...asList(this.get("/objects/media"))];
    for (const { type, id } of list.map(asObject)) this.media.delete(JSON.stringify([type, id]));
    for (const { medium, from } of this.media.values()) {
      this.origins.set(`/objects/media/${list.push(medium) - 1}`, from);
    }
    this.set("/objects/media", list);
  }
}
