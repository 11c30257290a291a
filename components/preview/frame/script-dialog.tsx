import type { ReactNode } from "react";
import type { Payload } from "@/components/preview/page-context";
import { Dialog } from "@/components/ui/dialog";
import { getScriptFrame } from "@/lib/api/preview";
import { apiPath } from "@/lib/api/request";

/** Scripts cannot run anywhere inside the preview's frame, so an infographic runs in this dialog instead. */
export function ScriptDialog({ payload, onClose }: { payload: Payload; onClose: () => void }): ReactNode {
  return (
    <Dialog
      size="lg"
      title={payload.title}
      description="Running as uploaded, cut off from Galley and from your sign-in. It loads only from allowed hosts."
      onClose={onClose}
    >
      <iframe
        title="Running infographic"
        sandbox="allow-scripts"
        src={apiPath(getScriptFrame, {})}
        className="h-[60vh] w-full rounded-md border bg-white scheme-light"
        onLoad={({ currentTarget: frame }) => {
          // Writing the markup fires a second load.
          if (frame.dataset.sent) return;
          frame.dataset.sent = "true";
          // The sandboxed frame has no origin, so the message cannot be addressed to one.
          frame.contentWindow?.postMessage(payload.html, "*");
        }}
      />
    </Dialog>
  );
}
