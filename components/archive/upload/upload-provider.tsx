"use client";
import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { createContext, use, useRef, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { errorMessage } from "@/components/ui/error-message";
import { packUpload } from "./pack-upload";
import { sendUpload } from "./send-upload";
import type { PickedFile } from "./tar-blob";
import { UploadProgress, type Transfer } from "./upload-progress";

type StartUpload = (files: PickedFile[] | Promise<PickedFile[]>) => void;
const UploadContext = createContext<StartUpload>(() => undefined);

export const useUpload = (): StartUpload => use(UploadContext);

/** Mounted in the shell, so that a long upload continues while the person works on other screens. */
export function UploadProvider({ children }: { children: ReactNode }): ReactNode {
  const router = useRouter();
  const client = useQueryClient();
  const [transfer, setTransfer] = useState<Transfer | null>(null);
  const running = useRef<AbortController>(null);

  async function upload(files: Parameters<StartUpload>[0], signal: AbortSignal): Promise<void> {
    const startedOn = window.location.pathname;
    const packed = packUpload(await files);
    const began = performance.now();
    const report = (sent: number): void =>
      setTransfer({
        name: packed.name,
        size: packed.body.size,
        sent,
        seconds: (performance.now() - began) / 1000,
      });
    report(0);
    const { id, repeat } = await sendUpload(packed, signal, report);
    void client.invalidateQueries();

    const open = (): void => router.push(`/batches/${id}`);
    const message = repeat ? "This was uploaded before, so nothing has changed." : `Uploaded ${packed.name}`;
    if (window.location.pathname !== startedOn)
      toast.success(message, { action: { label: "Open", onClick: open } });
    else {
      if (repeat) toast.success(message);
      open();
    }
  }

  const start: StartUpload = (files) => {
    if (running.current) return void toast.error("Wait for the upload that is under way, or cancel it.");
    const { signal } = (running.current = new AbortController());
    upload(files, signal)
      .catch((error: unknown) => {
        if (signal.aborted) toast("Upload cancelled. Nothing was kept.");
        else toast.error(errorMessage(error), { duration: 30_000 });
      })
      .finally(() => {
        running.current = null;
        setTransfer(null);
      });
  };

  return (
    <UploadContext value={start}>
      {children}
      {transfer && <UploadProgress transfer={transfer} onCancel={() => running.current?.abort()} />}
    </UploadContext>
  );
}
