"use client";
import { Ban, Download, Ellipsis, PencilLine, Replace, ScrollText } from "lucide-react";
import { useState, type ReactNode } from "react";
import { href } from "@/components/api/search";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { downloadUpload, withdrawBatch, type BatchDetail } from "@/lib/api/batches";
import { apiPath } from "@/lib/api/request";
import { RenameDialog } from "./rename-dialog";
import { ReplacesDialog } from "./replaces-dialog";

export function BatchMenu({ batch }: { batch: BatchDetail }): ReactNode {
  const { id, name, status, counts } = batch;
  const [replacing, setReplacing] = useState(false);
  const [renaming, setRenaming] = useState(false);
  const mayChange = useMay("upload");
  const mayReplace = mayChange && status !== "withdrawn" && !batch.failure;
  const [asking, setAsking] = useState(false);
  const params = { id };
  const withdraw = useApiMutation(withdrawBatch, {
    success: "Batch withdrawn",
    onSuccess: () => setAsking(false),
  });
  const withdrawable =
    mayChange && counts.pushed === 0 && !["pushing", "pushed", "withdrawn"].includes(status);
  return (
    <>
      <Menu trigger={<Button icon={Ellipsis} aria-label="More about this batch" />}>
        <MenuItem icon={Download} download href={apiPath(downloadUpload, { params })}>
          Download the upload
        </MenuItem>
        <MenuItem icon={ScrollText} href={href("/audit", { batch: id })}>
          Audit log
        </MenuItem>
        {mayChange && (
          <MenuItem icon={PencilLine} onSelect={() => setRenaming(true)}>
            Rename…
          </MenuItem>
        )}
        {mayReplace && (
          <MenuItem icon={Replace} onSelect={() => setReplacing(true)}>
            Replaces an earlier export…
          </MenuItem>
        )}
        {withdrawable && (
          <>
            <MenuSeparator />
            <MenuItem danger icon={Ban} onSelect={() => setAsking(true)}>
              Withdraw…
            </MenuItem>
          </>
        )}
      </Menu>
      {renaming && <RenameDialog batch={batch} onClose={() => setRenaming(false)} />}
      {replacing && <ReplacesDialog batch={batch} onClose={() => setReplacing(false)} />}
      <ConfirmDialog
        danger
        open={asking}
        title={`Withdraw ${name}?`}
        description="Nothing in it will be sent, and articles in other batches that depend on it are checked again. Its exclusions, requests for changes and edits stay with their articles. The upload and its history are kept, but the batch cannot be brought back."
        confirmLabel="Withdraw the batch"
        onConfirm={() => withdraw.mutate({ params })}
        onClose={() => setAsking(false)}
        loading={withdraw.isPending}
      />
    </>
  );
}
