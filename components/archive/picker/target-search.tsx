"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useDebounced } from "@/components/api/use-debounced";
import { documentTitle } from "@/components/preview/document-title";
import { Combobox } from "@/components/ui/combobox";
import { errorMessage } from "@/components/ui/error-message";
import { Notice } from "@/components/ui/notice";
import { listDocuments, type DocumentRow } from "@/lib/api/documents";
import { listObjects, type ObjectRow, type Picture } from "@/lib/api/objects";
import { articleKey, fold, groupOfKey, typeOfKey } from "@/lib/core/format/keys";
import { typeName, usesInWords } from "./groups";
import { Thumbnail } from "./thumbnail";

/** Something in the archive that a reference can point to. */
export interface Found {
  key: string;
  id: string;
  type: string;
  label: string;
  detail: string;
  picture: Picture | null;
}

const LISTED = 12;

function foundObject(object: ObjectRow): Found {
  const { key, id, type, label, picture } = object;
  // Of an address, the file's name is what tells two pictures apart.
  const detail = object.detail.replace(/^https?:.*\/(?=.)/, "");
  return { key, id, type, label, picture, detail: [detail, usesInWords(object)].filter(Boolean).join(" · ") };
}

function foundArticle(row: DocumentRow): Found {
  const id = row.articleId ?? "";
  const detail = [row.byline, row.publishedAt?.slice(0, 10)].filter(Boolean).join(" · ");
  return { key: articleKey(id), id, type: "article", label: documentTitle(row), detail, picture: null };
}

/** `kind` is how the keys of what it finds begin: `article`, `author`, `media.image`, `taxonomy.tag`. */
export function TargetSearch({ kind, onPick }: { kind: string; onPick: (found: Found) => void }): ReactNode {
  const [text, setText] = useState("");
  const q = useDebounced(text.trim(), 150);
  const [type, group] = [typeOfKey(`${kind}:`), groupOfKey(`${kind}:`)];
  const isArticle = kind === "article";
  const objects = useApi(
    listObjects,
    { query: { group, type: group === "authors" ? undefined : type, q, limit: LISTED } },
    { enabled: !isArticle, placeholderData: keepPreviousData },
  );
  const articles = useApi(
    listDocuments,
    { query: { q: q || undefined, limit: LISTED } },
    { enabled: isArticle, placeholderData: keepPreviousData },
  );
  const query = isArticle ? articles : objects;
  const current = q === text.trim() && query.isSuccess && !query.isPlaceholderData;
  const found = isArticle
    ? articles.data?.documents.filter(({ standing }) => standing === "current").map(foundArticle)
    : objects.data?.objects.filter(({ mergedInto }) => !mergedInto).map(foundObject);
  // Results for earlier text are narrowed at once, so that a quick Enter cannot pick one that no longer matches.
  const offered = (found ?? []).filter(({ label }) => current || fold(label).includes(fold(text)));
  if (query.error) return <Notice tone="danger">{errorMessage(query.error)}</Notice>;
  return (
    <div className="rounded-lg border">
      <Combobox
        label={`Find the ${typeName(type).toLowerCase()}`}
        text={text}
        onTextChange={setText}
        loading={!current}
        choices={offered.map(({ key, label, detail, picture }) => ({
          value: key,
          label,
          detail,
          thumbnail: (
            <Thumbnail type={type} picture={picture} className={group === "media" ? undefined : "size-9"} />
          ),
        }))}
        onChoose={(value) => offered.filter(({ key }) => key === value).forEach(onPick)}
      />
    </div>
  );
}
