import { Play } from "lucide-react";
import { useState, type ReactNode } from "react";
import { OutsideLink } from "@/components/preview/outside-link";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { shown } from "@/components/preview/read-model";
import { webUrl } from "@/lib/core/html/allowed-url";
import { refusedMedium } from "@/lib/core/html/placeholder";
import { mediaSource } from "@/lib/core/html/sanitise-url";
import { boxStyle, type MediumProps } from "./medium-props";
import { isFlash, Picture } from "./picture";
import { useThumbnail } from "./use-thumbnail";

export function Video({ medium, size }: MediumProps): ReactNode {
  const { rules, words } = usePage();
  const thumbnail = useThumbnail(medium.thumbnail);
  const [failed, setFailed] = useState<string>();
  const url = shown(medium.url);
  const source = mediaSource(url, rules);
  const host = medium.external === true && webUrl(url)?.host;
  const playable = !host && !isFlash(url) && "src" in source && failed !== source.src;

  function overlay(): ReactNode {
    if (host) {
      return (
        <OutsideLink url={url} className="video-link">
          <Play aria-hidden /> {words.watchOn} {host}
        </OutsideLink>
      );
    }
    if (isFlash(url)) return <Placeholder label="Flash, which browsers no longer play" detail={url} />;
    if ("src" in source) return <Placeholder label="Video that did not play" detail={url} />;
    return <Placeholder {...refusedMedium("Video", url, source, rules)} />;
  }

  return (
    <>
      <div className="media-frame video-frame" style={boxStyle(size)} data-key={thumbnail?.key}>
        {playable ? (
          <video
            controls
            preload="none"
            src={source.src}
            poster={thumbnail?.src}
            onError={() => setFailed(source.src)}
          />
        ) : (
          <>
            {thumbnail?.src && <img src={thumbnail.src} alt="" />}
            <div className="media-overlay">{overlay()}</div>
          </>
        )}
      </div>
      {thumbnail && !thumbnail.object && (
        <Placeholder label="Missing thumbnail" detail={`Id ${thumbnail.id}`} />
      )}
      {thumbnail?.object && !thumbnail.src && <Picture medium={thumbnail.object} noun="Thumbnail" />}
    </>
  );
}
