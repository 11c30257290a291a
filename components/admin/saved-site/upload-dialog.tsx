import { useMutation, useQueryClient } from "@tanstack/react-query";
import { FileUp, FolderUp } from "lucide-react";
import { useRef, useState, type ChangeEvent, type ReactNode } from "react";
import { droppedFiles, pickedFile } from "@/components/archive/upload/dropped-files";
import { sendBytes } from "@/components/archive/upload/send-upload";
import type { PickedFile } from "@/components/archive/upload/tar-blob";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { formatBytes, formatPercent, plural } from "@/components/ui/format";
import { Input } from "@/components/ui/input";
import { Progress } from "@/components/ui/progress";
import { useValidation } from "@/components/ui/use-validation";
import { uploadLegacySite, type LegacySite } from "@/lib/api/legacy-site";
import { apiPath } from "@/lib/api/request";
import { packSite } from "./pack-site";

const MB = 1024 * 1024;

interface Props {
  limits: LegacySite["limits"];
  lastUrl: string;
  onClose: () => void;
}

export function UploadDialog({ limits, lastUrl, onClose }: Props): ReactNode {
  const [url, setUrl] = useState(lastUrl);
  const [picked, setPicked] = useState<PickedFile[]>([]);
  const [share, setShare] = useState(0);
  const [cancel] = useState(() => new AbortController());
  const files = useRef<HTMLInputElement>(null);
  const folder = useRef<HTMLInputElement>(null);
  const validation = useValidation();
  const client = useQueryClient();
  const upload = useMutation({
    async mutationFn() {
      const uploads = packSite(picked, url.trim() !== "");
      for (const [done, { name, body }] of uploads.entries()) {
        const path = apiPath(uploadLegacySite, { query: { name, url: url.trim() || undefined } });
        await sendBytes(path, body, cancel.signal, (sent) =>
          setShare((done + sent / (body.size || 1)) / uploads.length),
        );
      }
    },
    onSuccess: onClose,
    onError: validation.showRefusal,
    onSettled: () => void client.invalidateQueries(),
  });
  const pick = ({ target }: ChangeEvent<HTMLInputElement>): void =>
    setPicked([...(target.files ?? [])].map(pickedFile));
  const size = picked.reduce((sum, { file }) => sum + file.size, 0);

  return (
    <ConfirmDialog
      size="md"
      title="Upload a saved site"
      description="A wget mirror as a folder, zip or tar.gz; a WARC or WACZ file; or a folder of pages saved from a browser."
      confirmLabel="Upload"
      validation={validation}
      disabled={picked.length === 0}
      loading={upload.isPending}
      onConfirm={() => validation.check(uploadLegacySite.query, { url }) && upload.mutate()}
      onClose={() => (cancel.abort(), onClose())}
    >
      <div className="flex flex-col gap-4">
        <div
          className="flex flex-col items-center gap-3 rounded-lg border border-dashed border-line-strong p-5 text-center text-sm"
          onDragOver={(event) => event.preventDefault()}
          onDrop={(event) => {
            event.preventDefault();
            void droppedFiles(event.dataTransfer).then(setPicked);
          }}
        >
          <p role="status" className="font-medium wrap-anywhere">
            {picked.length === 0
              ? "Drop files or folders here"
              : `${picked.length === 1 ? picked[0]?.path : plural(picked.length, "file")}, ${formatBytes(size)}`}
          </p>
          <div className="flex gap-2">
            <Button icon={FileUp} onClick={() => files.current?.click()}>
              Choose files
            </Button>
            <Button icon={FolderUp} onClick={() => folder.current?.click()}>
              Choose a folder
            </Button>
          </div>
          <p className="text-xs text-muted">
            Up to {limits.uploadBytes / MB / 1024} GB at a time, {limits.pageBytes / MB} MB for a page, and{" "}
            {limits.fileBytes / MB} MB for another file.
          </p>
          <input ref={files} type="file" multiple hidden onChange={pick} />
          <input ref={folder} type="file" hidden onChange={pick} {...{ webkitdirectory: "" }} />
        </div>
        <Field
          name="url"
          label="Address of the top folder"
          hint="Leave it empty for a WARC, for pages saved from a browser, and for a mirror whose folders are named after their hosts."
        >
          <Input
            spellCheck={false}
            placeholder="https://www.example.org/"
            value={url}
            onChange={({ target }) => setUrl(target.value)}
          />
        </Field>
        {upload.isPending && <Progress label="Uploading" value={share} detail={formatPercent(share)} />}
      </div>
    </ConfirmDialog>
  );
}
