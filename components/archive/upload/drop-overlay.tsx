"use client";
import { Upload } from "lucide-react";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { droppedFiles } from "./dropped-files";
import { useUpload } from "./upload-provider";

/** While it is rendered, the whole window takes a drop of files or folders. */
export function DropOverlay(): ReactNode {
  const upload = useEffectEvent(useUpload());
  const [over, setOver] = useState(false);
  useEffect(() => {
    // The browser fires `dragenter` on a child before `dragleave` on its parent, so count both to know when
    // the drag has left.
    let depth = 0;
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "dragenter") depth++;
      if (event.type === "dragleave") depth--;
      if (event.type === "drop") {
        depth = 0;
        upload(droppedFiles(event.dataTransfer));
      }
      setOver(depth > 0);
    }
    const listening = new AbortController();
    for (const type of ["dragenter", "dragover", "dragleave", "drop"] as const) {
      window.addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);

  if (!over) return null;
  return (
    <div className="pointer-events-none fixed inset-0 z-50 flex bg-canvas/90 p-4">
      <div className="flex flex-1 flex-col items-center justify-center gap-3 rounded-2xl border-2 border-dashed border-accent bg-accent-soft/70">
        <Upload className="size-8 text-accent" />
        <p className="font-serif text-3xl font-medium">Drop to upload as one batch</p>
      </div>
    </div>
  );
}
