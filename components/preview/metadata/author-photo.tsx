import { useState, type ReactNode } from "react";
import { useThumbnail } from "@/components/preview/media/use-thumbnail";
import { shown } from "@/components/preview/read-model";
import type { JsonObject } from "@/lib/core/format/json";

/**
 * There is no room for a placeholder's text. A photo that cannot be shown becomes a marked ring, and the card
 * says why.
 */
export function AuthorPhoto({ author }: { author: JsonObject }): ReactNode {
  const photo = useThumbnail(author.photo);
  const [failed, setFailed] = useState<string>();
  if (!photo) return null;
  if (photo.src && failed !== photo.src) {
    return (
      <img
        className="author-photo"
        src={photo.src}
        alt=""
        data-key={photo.key}
        onError={() => setFailed(photo.src)}
      />
    );
  }
  const label = `Photo not shown: ${shown(photo.object?.url) || `no image has the id ${photo.id}`}`;
  return (
    <span
      className="author-photo galley-no-photo"
      role="img"
      aria-label={label}
      title={label}
      data-key={photo.key}
    />
  );
}
