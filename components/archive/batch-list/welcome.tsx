"use client";
import { Upload } from "lucide-react";
import type { ReactNode } from "react";
import { useMe } from "@/components/api/use-me";
import { Notice } from "@/components/ui/notice";
import { UploadButtons } from "@/components/archive/upload/upload-buttons";
import { may } from "@/lib/api/roles";
import { SampleButton } from "./sample-button";

const STEPS = [
  ["Check", "Galley reads the export and groups what it finds by cause, so one fix clears many articles."],
  ["Review", "Editors see each article as readers saw it, and decide with one key."],
  ["Sign and push", "A lead signs what will be sent. Galley delivers it once and proves that it arrived."],
];

/** The console before its first batch. */
export function Welcome(): ReactNode {
  const me = useMe();
  if (!me) return null;
  return (
    <div className="mx-auto flex w-full max-w-3xl flex-col gap-8 md:pt-10">
      <header>
        <p className="eyebrow">Nothing here yet</p>
        <h1 className="mt-2 font-serif text-4xl leading-[1.08] font-medium tracking-[-0.02em] text-balance md:text-5xl">
          Proof your archive before it moves into Graf.ly
        </h1>
      </header>
      {may(me.role, "upload") ? (
        <div className="card">
          <div className="m-2 flex flex-col items-center rounded-md border border-dashed border-line-strong bg-canvas px-5 py-10 text-center">
            <Upload className="size-6 text-accent" />
            <h2 className="mt-3 font-serif text-xl font-medium text-balance">
              Drop an export anywhere on this page
            </h2>
            <p className="mt-1 max-w-sm text-sm text-muted">
              Migration documents as JSON or NDJSON: one file, several or a folder, plain or as gzip, zip or
              tar.gz.
            </p>
            <div className="mt-5 flex flex-wrap justify-center gap-2">
              <UploadButtons />
            </div>
          </div>
          <div className="flex flex-wrap items-center justify-between gap-3 px-5 pt-2 pb-4">
            <p className="flex-1 basis-64 text-sm text-muted">
              <span className="font-medium text-ink">No export to hand?</span> Try the whole job on a small
              newspaper, faults and all.
            </p>
            <SampleButton />
          </div>
        </div>
      ) : (
        <Notice title="No batch has been uploaded">
          A developer, a lead or an admin can upload one. It will appear here for you to review.
        </Notice>
      )}
      <ol className="grid gap-6 sm:grid-cols-3">
        {STEPS.map(([title, text], index) => (
          <li key={title} className="border-t border-line-strong pt-3">
            <h2 className="headline">
              <span className="mr-1 text-muted">{index + 1}</span> {title}
            </h2>
            <p className="mt-1 text-sm text-muted">{text}</p>
          </li>
        ))}
      </ol>
    </div>
  );
}
