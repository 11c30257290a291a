"use client";
import { useMemo, type ReactNode } from "react";
import { ArticleFrame } from "@/components/preview/article-frame";
import { useLook } from "@/components/preview/use-look";
import type { ObjectDetail } from "@/lib/api/objects";
import type { PreviewModel } from "@/lib/api/preview";

/** Shows one medium in the same frame as articles use, so that it loads only from the allowed hosts. */
export function MediumPreview({
  object: { id, type, reached, savedPictures },
}: {
  object: ObjectDetail;
}): ReactNode {
  const saved = useLook().data;
  const model = useMemo(
    (): PreviewModel => ({
      document: { id, content: { body: [{ type: "media", media: { type, id } }] } },
      objects: reached,
      articles: {},
      savedPictures,
    }),
    [id, type, reached, savedPictures],
  );
  if (!saved) return null;
  const css =
    ".masthead, .entry-header { display: none } .hentry, .entry-body, .media-box, figure { margin-block: 0 !important; padding-block: 0 !important } .page { padding-block: 20px 0 !important }";
  const look = {
    ...saved,
    appearance: { ...saved.appearance, theme: "broadsheet" as const },
    stylesheet: { name: "library", css },
  };
  return (
    <ArticleFrame
      title="The medium"
      model={model}
      look={look}
      className="h-80 overflow-hidden rounded-lg border"
    />
  );
}
