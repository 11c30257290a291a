"use client";
import { useQuery } from "@tanstack/react-query";
import { Download, SearchX } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { z } from "zod";
import { apiKey } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { LinkButton } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Page, PageHeader } from "@/components/ui/page";
import { QueryState } from "@/components/ui/query-state";
import { SearchInput } from "@/components/ui/search-input";
import type { OpenApi } from "@/lib/api/open-api";
import { API_ROOT, apiPath, call } from "@/lib/api/request";
import { getOpenApi } from "@/lib/api/system";
import { CallRow, type ApiCall } from "./call-row";

const Search = z.object({ q: z.string() });

function callsMatching({ paths }: OpenApi, search: string): ApiCall[] {
  const words = search.toLowerCase().split(/\s+/);
  return Object.entries(paths)
    .flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({
        ...operation,
        path,
        method: method.toUpperCase(),
      })),
    )
    .filter(({ method, path, summary }) =>
      words.every((word) => `${method} ${path} ${summary}`.toLowerCase().includes(word)),
    );
}

function Groups({ document, search }: { document: OpenApi; search: string }): ReactNode {
  const calls = callsMatching(document, search);
  if (calls.length === 0) {
    return (
      <Card>
        <EmptyState icon={SearchX} title="No call matches">
          Try one word, such as “batch” or “push”.
        </EmptyState>
      </Card>
    );
  }
  return document.tags.map(({ name }) => {
    const group = calls.filter(({ tags }) => tags.includes(name));
    return (
      group.length > 0 && (
        <Section key={name} title={name} flush>
          <div className="divide-y">
            {group.map((each) => (
              <CallRow key={each.operationId} call={each} />
            ))}
          </div>
        </Section>
      )
    );
  });
}

export function ApiDocsScreen(): ReactNode {
  const [{ q = "" }, patch] = useUrlState(Search);
  const query = useQuery({
    queryKey: apiKey(getOpenApi),
    queryFn: async () => (await (await call(getOpenApi, {})).json()) as OpenApi,
    staleTime: Infinity,
  });
  return (
    <Page>
      <PageHeader
        title="API reference"
        description={
          <>
            Whatever the console does, a script can do. Calls are beneath{" "}
            <code className="text-sm">{API_ROOT}</code> and carry{" "}
            <Link href="/account" className="link">
              a token of yours
            </Link>
            . A refusal has the form <code className="text-sm">{"{error: {code, message}}"}</code>.
          </>
        }
        actions={
          <LinkButton href={apiPath(getOpenApi, {})} download="galley-openapi.json" icon={Download}>
            OpenAPI document
          </LinkButton>
        }
      />
      <SearchInput
        label="Find a call"
        value={q}
        onChange={(value) => patch({ q: value })}
        className="max-w-sm"
      />
      <QueryState query={query}>{(document) => <Groups document={document} search={q} />}</QueryState>
    </Page>
  );
}
