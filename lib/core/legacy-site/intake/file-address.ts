import { siteOf } from "@/lib/core/html/site-of";
import { NO_HOST } from "@/lib/core/legacy-site/pages/address";

/** On Windows, wget writes `+` before a port. */
const HOST = /^(([a-z0-9-]+\.)+[a-z][a-z0-9-]+|\d+(\.\d+){3}|localhost)([:+]\d{2,5})?$/i;

/** The address at which a mirror's file lies. `siteUrl` is that of the top folder; without it, top folders are hosts. */
export function fileAddress(path: string, siteUrl: string | null, folder = "files"): string {
  const steps = path.split(/[/\\]/).filter((step) => step !== "" && step !== "." && step !== "..");
  const under = (top: string, from: number): string =>
    top +
    steps
      .slice(from)
      .map((step) => encodeURIComponent(step.toWellFormed()))
      .join("/");
  // People often pack the folder around the hosts' folders too.
  const at = steps.slice(0, -1).findIndex((step, depth) => depth < 2 && HOST.test(step));
  const top = `${siteUrl?.startsWith("http:") ? "http" : "https"}://${steps[at]?.replace("+", ":")}/`;
  const isHost = at >= 0 && URL.canParse(top) && (!siteUrl || siteOf(top) === siteOf(siteUrl));
  if (isHost) return under(top, at + 1);
  return under(
    siteUrl ? siteUrl.replace(/[?#].*/s, "").replace(/\/*$/, "/") : `https://${folder}.${NO_HOST}/`,
    0,
  );
}
