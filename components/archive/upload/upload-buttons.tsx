"use client";
import { FolderUp, Upload } from "lucide-react";
import { useRef, type ChangeEvent, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { DropOverlay } from "./drop-overlay";
import { pickedFile } from "./dropped-files";
import { useUpload } from "./upload-provider";

/** The ways to upload: a file picker, a folder picker, and dropping files anywhere on the page. */
export function UploadButtons(): ReactNode {
  const upload = useUpload();
  const files = useRef<HTMLInputElement>(null);
  const folder = useRef<HTMLInputElement>(null);
  function onChange({ target }: ChangeEvent<HTMLInputElement>): void {
    upload([...(target.files ?? [])].map(pickedFile));
    // Otherwise picking the same file again would go unnoticed.
    target.value = "";
  }
  return (
    <>
      <Button icon={FolderUp} onClick={() => folder.current?.click()}>
        Upload a folder
      </Button>
      <Button variant="primary" icon={Upload} onClick={() => files.current?.click()}>
        Upload files
      </Button>
      <input ref={files} type="file" multiple hidden onChange={onChange} />
      <input ref={folder} type="file" hidden onChange={onChange} {...{ webkitdirectory: "" }} />
      <DropOverlay />
    </>
  );
}
