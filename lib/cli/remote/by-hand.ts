import { pipeline } from "node:stream/promises";
import { downloadByHand, listByHand, tickByHand, type ByHandItem } from "@/lib/api/by-hand";
import { call } from "@/lib/api/request";
import { counted } from "@/lib/server/platform/base/wording";
import { poll, say, type Remote } from "./connect";
import { EXIT } from "./exit-codes";

const SHOWN = 50;

function describe({ id, kind, sourceId, graflyId, title, reason, differences }: ByHandItem): string[] {
  const short = (text: string | null): string => (text === null ? "nothing" : `“${text.slice(0, 200)}”`);
  return [
    `${id}  ${kind.replace("_", " ")} ${sourceId}${graflyId ? ` (Graf.ly id ${graflyId})` : ""}: ${title}`,
    ...(reason ? [`  ${reason}`] : []),
    ...differences.map(({ field, before, after }) => `  ${field}: ${short(before)} → ${short(after)}`),
  ];
}

export async function byHand(
  remote: Remote,
  { target, csv, done }: { target?: string; csv?: boolean; done?: string[] },
): Promise<number> {
  if (done) {
    for (const id of done) await call(tickByHand, { params: { id }, body: { done: true } }, remote);
    say(`Ticked ${counted(done.length, "item")}.`);
    return EXIT.ok;
  }
  if (csv) {
    const { body } = await call(downloadByHand, { query: { target } }, remote);
    if (body) await pipeline(body, process.stdout, { end: false });
    return EXIT.ok;
  }
  const { items, total } = await poll(async () => {
    const page = await call(listByHand, { query: { target, limit: SHOWN } }, remote);
    return page.updating ? undefined : page;
  });
  items.flatMap(describe).forEach(say);
  if (total > items.length) say(`and ${total - items.length} more; --csv gives them all`);
  if (total === 0) say("There is nothing to do by hand.");
  return total > 0 ? EXIT.needsPerson : EXIT.ok;
}
