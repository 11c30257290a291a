import clsx from "clsx";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useState, type KeyboardEvent, type ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { findMedium, textsOf } from "@/components/preview/read-model";
import { Caption } from "./caption";
import { boxStyle, type MediumProps } from "./medium-props";
import { Picture } from "./picture";

export function Gallery({ medium, path, size }: MediumProps): ReactNode {
  const { model, words } = usePage();
  const anchor = useAnchor();
  const [wanted, setWanted] = useState(0);
  const images = textsOf(medium.images).map((id) => findMedium(model, "image", id));
  if (images.length === 0) return <Placeholder label="Empty gallery" />;

  const current = Math.min(wanted, images.length - 1);
  const missing = images.filter(({ object }) => !object).length;
  const turn = (by: number): void => setWanted((current + by + images.length) % images.length);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    turn((event.key === "ArrowRight") === event.currentTarget.matches(":dir(ltr)") ? 1 : -1);
  }

  return (
    <div className="gallery" onKeyDown={onKeyDown}>
      {images.map(({ id, key, object }, index) => (
        <figure
          key={index}
          className="gallery-slide"
          hidden={index !== current}
          {...anchor(path, { key, tools: "caption" })}
        >
          <div className={clsx("media-frame", !size.height && "gallery-frame")} style={boxStyle(size)}>
            {/* Only neighbours are fetched ahead: lazy loading is off in a frame without scripts. */}
            {object && Math.abs(index - current) <= 1 && <Picture medium={object} />}
            {!object && (
              <Placeholder label="Missing image" detail={`Nothing in the archive has the id ${id}.`} />
            )}
          </div>
          {object && <Caption medium={object} withTitle />}
        </figure>
      ))}
      <div className="gallery-controls">
        <button type="button" aria-label={words.previous} onClick={() => turn(-1)}>
          <ChevronLeft aria-hidden />
        </button>
        <span className="gallery-count" role="status" dir="ltr">
          {current + 1} / {images.length}
        </span>
        <button type="button" aria-label={words.next} onClick={() => turn(1)}>
          <ChevronRight aria-hidden />
        </button>
      </div>
      {missing > 0 && <Placeholder inline label={`${missing} of ${images.length} pictures missing`} />}
    </div>
  );
}
