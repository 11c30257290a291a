"use client";
import { useQuery } from "@tanstack/react-query";
import { Download, FileText } from "lucide-react";
import { useState, type ReactNode } from "react";
import { apiKey } from "@/components/api/use-api";
import { Button, LinkButton } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Dialog } from "@/components/ui/dialog";
import { Textarea } from "@/components/ui/input";
import { QueryState } from "@/components/ui/query-state";
import { exportGap } from "@/lib/api/gaps";
import { apiPath, call } from "@/lib/api/request";

export function MarkdownButton(query: { cause: string; batch: string | undefined }): ReactNode {
  const [open, setOpen] = useState(false);
  const markdown = useQuery({
    queryKey: [...apiKey(exportGap), query],
    queryFn: async ({ signal }) => (await call(exportGap, { query }, { signal })).text(),
    enabled: open,
  });
  const footer = (
    <>
      <LinkButton icon={Download} href={apiPath(exportGap, { query })} download>
        Download
      </LinkButton>
      {markdown.data && <CopyButton text={markdown.data} />}
    </>
  );
  return (
    <>
      <Button icon={FileText} onClick={() => setOpen(true)}>
        As Markdown
      </Button>
      <Dialog
        open={open}
        onClose={() => setOpen(false)}
        size="lg"
        title="This gap as a ticket"
        footer={footer}
      >
        <QueryState query={markdown}>
          {(text) => (
            <Textarea readOnly aria-label="Markdown" rows={18} value={text} className="font-mono text-xs" />
          )}
        </QueryState>
      </Dialog>
    </>
  );
}
