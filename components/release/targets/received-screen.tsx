"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { Inbox } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { formatNumber, plural } from "@/components/ui/format";
import { OffsetPager } from "@/components/ui/offset-pager";
import { QueryState } from "@/components/ui/query-state";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { TimeAgo } from "@/components/ui/time-ago";
import { listSandboxDocuments, type Target } from "@/lib/api/targets";
import { WithTarget } from "./with-target";

const LIMIT = 50;

function Received({ target }: { target: Target }): ReactNode {
  const [{ offset = 0 }, patch] = useUrlState(listSandboxDocuments.query);
  const [shown, setShown] = useState<{ id: string; text: string } | null>(null);
  const page = useApi(
    listSandboxDocuments,
    { params: { id: target.id }, query: { offset, limit: LIMIT } },
    { placeholderData: keepPreviousData },
  );
  const held =
    page.data &&
    `${plural(page.data.articles, "article")}, ${plural(page.data.stubs, "stub")} and ${plural(page.data.objects, "object")}`;

  return (
    <Section
      flush
      title={`Received by ${target.name}`}
      description={held && `${held}, in the order of arrival.`}
    >
      <QueryState query={page}>
        {({ documents, articles, stubs }) =>
          articles + stubs === 0 ? (
            <EmptyState icon={Inbox} title="Nothing has arrived yet">
              Sign a batch and push it here to rehearse.
            </EmptyState>
          ) : (
            <>
              <Table
                label="Documents received"
                head={
                  <>
                    <Th numeric>No.</Th>
                    <Th>Document</Th>
                    <Th className="max-lg:hidden">Graf.ly id</Th>
                    <Th className="max-sm:hidden">Received</Th>
                    <Th>
                      <span className="sr-only">Request</span>
                    </Th>
                  </>
                }
              >
                {documents.map((document, index) => (
                  <Tr key={offset + index}>
                    <Td numeric className="text-muted">
                      {formatNumber(offset + index + 1)}
                    </Td>
                    <Td className="w-full wrap-anywhere">
                      <span className="headline">
                        {document.graflyId ? document.title || "Untitled" : "Stub"}
                      </span>
                      <span className="block text-xs text-muted">{document.id}</span>
                    </Td>
                    <Td className="font-mono text-xs whitespace-nowrap text-muted max-lg:hidden">
                      {document.graflyId}
                    </Td>
                    <Td className="text-muted max-sm:hidden">
                      <TimeAgo when={document.receivedAt} />
                    </Td>
                    <Td>
                      <Button
                        size="sm"
                        variant="ghost"
                        aria-label={`Request for ${document.id}`}
                        onClick={() => setShown(document)}
                      >
                        Request
                      </Button>
                    </Td>
                  </Tr>
                ))}
              </Table>
              <OffsetPager
                label="Pages"
                offset={offset}
                limit={LIMIT}
                total={articles + stubs}
                onTurn={(to) => patch({ offset: to || undefined }, { push: true })}
              />
            </>
          )
        }
      </QueryState>
      {shown && (
        <Dialog
          size="lg"
          title={shown.id}
          description="The request’s body, byte for byte."
          onClose={() => setShown(null)}
          footer={<CopyButton text={shown.text} />}
        >
          <pre
            role="group"
            aria-label="Body"
            tabIndex={0}
            className="max-h-[55vh] overflow-y-auto rounded-lg bg-sunken p-3 font-mono text-xs wrap-anywhere whitespace-pre-wrap"
          >
            {shown.text}
          </pre>
        </Dialog>
      )}
    </Section>
  );
}

export function ReceivedScreen(): ReactNode {
  return <WithTarget>{(target) => <Received target={target} />}</WithTarget>;
}
