"use client";
import { useMemo, useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { plural } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import { getDocumentSource } from "@/lib/api/desk";
import type { DocumentRow } from "@/lib/api/documents";
import { indentJson, type Token } from "./indent-json";

const COLOURS: Record<Token["kind"], string> = {
  name: "text-accent",
  string: "text-ink",
  literal: "text-gap",
  mark: "text-muted",
};
const PAGE = 3000;

function Indented({ text }: { text: string }): ReactNode {
  const lines = useMemo(() => indentJson(text), [text]);
  const [shown, setShown] = useState(PAGE);
  return (
    <>
      {lines.slice(0, shown).map(({ depth, tokens }, index) => (
        <div
          key={index}
          className="-indent-[2ch]"
          style={{ paddingLeft: `${Math.min(depth, 12) * 2 + 2}ch` }}
        >
          {tokens.map((token, at) => (
            <span key={at} className={COLOURS[token.kind]}>
              {token.text}
            </span>
          ))}
        </div>
      ))}
      {lines.length > shown && (
        <Button className="mt-3 font-sans" onClick={() => setShown(shown + PAGE)}>
          Show more of the remaining {plural(lines.length - shown, "line")}
        </Button>
      )}
    </>
  );
}

export function SourceView({ document }: { document: DocumentRow }): ReactNode {
  const source = useApi(getDocumentSource, { params: { id: document.id } }, { staleTime: Infinity });
  return (
    <div className="flex size-full flex-col bg-surface">
      <div className="flex h-9 shrink-0 items-center gap-2 border-b px-4 text-xs text-muted">
        <span className="min-w-0 flex-1 truncate">
          As uploaded: line {document.line} of {document.file}
        </span>
        {source.data && <CopyButton iconOnly label="Copy the source" text={source.data.text} />}
      </div>
      <QueryState query={source}>
        {({ text }) => (
          <div
            role="region"
            aria-label="Source"
            tabIndex={0}
            className="min-h-0 flex-1 overflow-y-auto p-4 font-mono text-xs leading-5 whitespace-pre-wrap wrap-anywhere -outline-offset-2"
          >
            {document.kind === "unreadable" ? text : <Indented text={text} />}
          </div>
        )}
      </QueryState>
    </div>
  );
}
