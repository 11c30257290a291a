import type { Outline } from "@/lib/api/arrangements";
import { picturesIn } from "@/lib/core/fixes/inline-pictures";
import { excerpt } from "@/lib/core/fixes/show-value";
import { asObject, asText, type Json } from "@/lib/core/format/json";
import { articleKey, mediumKey } from "@/lib/core/format/keys";
import { valueAt } from "@/lib/core/format/pointer";
import { attributeOf } from "@/lib/core/html/inventory";
import { plainText } from "@/lib/core/html/plain-text";
import { picturesAt } from "@/lib/server/archive/library/find-pictures";
import { objectRows } from "@/lib/server/archive/library/object-rows";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { db } from "@/lib/server/platform/db/client";
import { findDocument } from "@/lib/server/review/desk/find-document";
import { loadBody, whyNotJoin } from "./load-body";

const keyOf = (reference: Json | undefined): string =>
  mediumKey(asText(asObject(reference).type), asText(asObject(reference).id));

export async function readOutline(id: number): Promise<Outline> {
  await findDocument(id);
  const { fixed, blocks, version } = await loadBody(db(), id);
  const hero = valueAt(fixed, "/content/hero");
  const references = [hero, ...blocks.map(({ value }) => value.media)].filter(Boolean);
  const inText = blocks.map(({ value }) =>
    picturesIn(asText(value.html)).map((img) => attributeOf(img, "src") ?? ""),
  );
  const embedded = blocks.map(({ value }) =>
    value.type === "article" ? articleKey(asText(asObject(value.article).id)) : "",
  );
  const [rows, pictures, articles] = await Promise.all([
    objectRows(references.map(keyOf)),
    readPolicy(db()).then((policy) => picturesAt(inText.flat(), policy, fixed)),
    db().document.findMany({
      where: { key: { in: embedded.filter(Boolean) }, standing: "current" },
      select: { key: true, title: true },
    }),
  ]);
  const known = new Map(rows.map((row) => [row.key, row]));
  function shown(reference: Json | undefined): NonNullable<Outline["hero"]> {
    const [key, type] = [keyOf(reference), asText(asObject(reference).type)];
    const row = known.get(key);
    return { key, type, label: row?.label ?? "", missing: !row, picture: row?.picture ?? null };
  }
  return {
    version,
    hero: asObject(hero).id ? shown(hero) : null,
    blocks: blocks.map(({ position, value }, index) => ({
      position,
      type: asText(value.type),
      words: excerpt(
        articles.find(({ key }) => key === embedded[index])?.title ?? plainText(asText(value.html)),
        0,
        400,
      ),
      editable: value.type !== "media" && value.type !== "article" && typeof value.html === "string",
      joinable: whyNotJoin(value, blocks[index + 1]?.value) === null,
      medium: value.type === "media" ? shown(value.media) : null,
      pictures: pictures.splice(0, inText[index]?.length),
    })),
  };
}
