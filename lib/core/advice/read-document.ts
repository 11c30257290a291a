import type { Judged } from "@/lib/core/check/judge-document";
import { inWords } from "@/lib/core/fixes/show-value";
import { asList, asObject, asText, isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { childPointer } from "@/lib/core/format/pointer";
import { describeTime, isUsableTime } from "@/lib/core/format/timestamps";
import { pointerName } from "@/lib/core/rules/describe-rule";
import { capital } from "@/lib/core/rules/wording";
import { runsOf, thing, words, type Run } from "./runs";

/** One block or value of a document, as an editor reads it. */
export interface Line<R extends Run = Run> {
  label: string;
  runs: R[];
}

const BLOCK = /^\/content\/body\/\d+$/;

function mediumLine({ type, id }: JsonObject, media: JsonObject[]): Line {
  const medium = media.find((each) => each.id === id && each.type === type) ?? {};
  const name = type === "image" ? "Picture" : capital(asText(type) || "medium");
  const pictures = asList(medium.images).length;
  const shown = medium.html
    ? runsOf(asText(medium.html))
    : thing(pictures > 0 ? `${name} of ${pictures} pictures` : name, asText(medium.url));
  const caption = runsOf(asText(medium.description));
  return { label: name, runs: caption.length > 0 ? [...shown, words("\n"), ...caption] : shown };
}

function blockLine(block: JsonObject, media: JsonObject[]): Line {
  const { type, html, ...rest } = block;
  if (type === "media") return mediumLine(asObject(block.media), media);
  const label =
    type === "paragraph" || type === "quote" ? capital(type) : `Part of the type “${asText(type)}”`;
  const others = Object.entries(rest).flatMap(([name, value]) => {
    const isEmpty =
      value === null || value === undefined || value === "" || (Array.isArray(value) && value.length === 0);
    if (isEmpty) return [];
    return [
      words(
        name === "author_names"
          ? ` — ${asList(value).map(asText).join(", ")}`
          : ` (${name}: ${inWords(value)})`,
      ),
    ];
  });
  return { label, runs: [...runsOf(asText(html)), ...others] };
}

/** The outgoing document in reading order. A medium that a resolution made is shown in its block. */
export function readDocument({ settled, originOf }: Judged): (Line & { origin: string })[] {
  const { document } = settled;
  const media = asList(asObject(document.objects).media).map(asObject);
  const markup = new Set(settled.html.map(({ path }) => path));
  const times = new Set(settled.timestamps.map(({ path }) => path));
  const mistyped = new Set(settled.mistyped.map(({ path }) => path));
  const lines: (Line & { origin: string })[] = [];

  function runsOfValue(value: Json, path: string): Run[] {
    if (times.has(path) && isUsableTime(value)) return [words(describeTime(value))];
    if (typeof value !== "string" || mistyped.has(path)) return [words(inWords(value))];
    return markup.has(path) ? runsOf(value) : [words(value)];
  }

  function visit(value: Json | undefined, path: string): void {
    if (value === null || value === undefined || path === "/opaque_data") return;
    const origin = originOf(path);
    if (/^\/objects\/media\/\d+$/.test(path) && origin !== path) return;
    if (BLOCK.test(path) && isJsonObject(value)) lines.push({ ...blockLine(value, media), origin });
    else if ((isJsonObject(value) || Array.isArray(value)) && !mistyped.has(path))
      for (const [name, item] of Object.entries(value)) visit(item, childPointer(path, name));
    else lines.push({ label: pointerName(path), runs: runsOfValue(value, path), origin });
  }
  visit(document, "");
  return lines;
}
