import { Play } from "lucide-react";
import { useLayoutEffect, useMemo, useRef, type ReactNode } from "react";
import { replaceBrokenPicture } from "@/components/preview/frame/replace-broken-picture";
import { usePage, type Payload } from "@/components/preview/page-context";
import { sanitise } from "@/lib/core/html/sanitise";

/**
 * A shadow root isolates the graphic's styles from the page, so the placeholders' styles must be repeated
 * inside it.
 */
const PREAMBLE =
  '<link rel="stylesheet" href="/themes/marks.css"><style>img, svg, video { max-width: 100% }</style>';

/** Free-form HTML, drawn without its scripts. Those run only on request, in a frame of their own. */
export function HtmlGraphic({ height, ...payload }: Payload & { height?: number }): ReactNode {
  const { rules, onRun } = usePage();
  const host = useRef<HTMLDivElement>(null);
  const safe = useMemo(() => sanitise(payload.html, rules, { freeForm: true }), [payload.html, rules]);

  useLayoutEffect(() => {
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: "open" });
    if (!root) return;
    // These events do not leave a shadow root.
    root.addEventListener("error", replaceBrokenPicture, true);
    root.innerHTML = PREAMBLE + safe.html;
  }, [safe]);

  return (
    <>
      <div className="html-graphic" style={{ minHeight: height }}>
        <div ref={host} />
      </div>
      {safe.interactive && onRun && (
        <p className="galley-run" lang="en" dir="ltr">
          <button type="button" className="galley-button" onClick={() => onRun(payload)}>
            <Play aria-hidden /> Run in isolation
          </button>
          Its scripts and embedded pages are off until you ask.
        </p>
      )}
    </>
  );
}
