import { useState, type ReactNode } from "react";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { shown } from "@/components/preview/read-model";
import type { JsonObject } from "@/lib/core/format/json";
import { refusedMedium } from "@/lib/core/html/placeholder";
import { plainText } from "@/lib/core/html/plain-text";
import { mediaSource } from "@/lib/core/html/sanitise-url";

export const isFlash = (url: string): boolean => /\.(swf|flv)([?#]|$)/i.test(url);

/** The file of an image or a graphic, or a placeholder that says why it is not shown. */
export function Picture({ medium, noun = "Image" }: { medium: JsonObject; noun?: string }): ReactNode {
  const { rules } = usePage();
  const [failed, setFailed] = useState<string>();
  const url = shown(medium.url);
  if (isFlash(url)) return <Placeholder label="Flash, which browsers no longer play" detail={url} />;
  const source = mediaSource(url, rules);
  if (!("src" in source)) return <Placeholder {...refusedMedium(noun, url, source, rules)} />;
  if (failed === source.src) return <Placeholder label={`${noun} that did not load`} detail={url} />;
  return (
    <img
      // The key forces a new element. Otherwise the previous picture would stay on screen while this one
      // loads.
      key={source.src}
      src={source.src}
      alt={plainText(shown(medium.description)) || plainText(shown(medium.title))}
      onError={() => setFailed(source.src)}
    />
  );
}
