import { escapeUTF8 } from "entities/escape";
import { hostEntry } from "./allowed-url";
import type { MediaSource, UrlRules } from "./sanitise-url";

/** What stands where something cannot be shown. */
export interface Placeholder {
  label: string;
  detail?: string;
  /** A host that the viewer is offered to allow. */
  allow?: string;
  /** A small mark within a line of text, not a box. */
  inline?: boolean;
}

const DETAIL_LENGTH = 200;

/** Only phrasing elements, so that it is valid within a paragraph or a title. */
export function placeholderHtml({ label, detail = "", allow, inline }: Placeholder): string {
  const shown = escapeUTF8(detail.length > DETAIL_LENGTH ? `${detail.slice(0, DETAIL_LENGTH)}…` : detail);
  const host = allow && escapeUTF8(allow);
  return (
    `<span class="galley-placeholder${inline ? " galley-inline" : ""}" role="note" lang="en" dir="ltr">` +
    `<span class="galley-label">${escapeUTF8(label)}</span>` +
    (shown && ` <span class="galley-detail">${shown}</span>`) +
    (host
      ? ` <button type="button" class="galley-button" data-allow-host="${host}">Allow ${host}</button>`
      : "") +
    "</span>"
  );
}

/** For a medium whose URL was refused. `noun` is capitalised: "Image". */
export function refusedMedium(
  noun: string,
  url: string,
  source: Exclude<MediaSource, { src: string }>,
  { mayAllow }: UrlRules,
): Placeholder {
  switch (source.refused) {
    case "host":
      return {
        label: `${noun} from ${source.host}`,
        detail: `Galley shows files only from sites that are allowed.${mayAllow ? "" : " An admin can allow this one."}`,
        allow: mayAllow && hostEntry(source.host) === source.host ? source.host : undefined,
      };
    case "missing":
      return { label: `${noun} without an address` };
    case "relative":
      return { label: `${noun} with an incomplete address`, detail: url };
    case "scheme":
      return { label: `${noun} without a web address`, detail: url };
  }
}
