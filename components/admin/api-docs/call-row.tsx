"use client";
import { ChevronRight } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { CopyButton } from "@/components/ui/copy-button";
import type { Tone } from "@/components/ui/tone";
import type { Content, Operation } from "@/lib/api/open-api";
import { API_ROOT } from "@/lib/api/request";
import { exampleOf, shapesOf, typeOf } from "./describe-schema";
import { FieldList } from "./field-list";
import { withCode } from "./with-code";

export interface ApiCall extends Operation {
  method: string;
  path: string;
}

const TONES: Record<string, Tone> = { GET: "neutral", DELETE: "danger" };

function curlOf({ method, path, parameters, requestBody, "x-roles": roles }: ApiCall): string {
  const query = parameters
    .filter((each) => each.in === "query" && each.required)
    .map(({ name }) => `${name}=…`);
  const address = path.replace(/\{(\w+)\}/g, (_, name: string) => name.toUpperCase());
  const schema = requestBody?.content["application/json"]?.schema;
  return [
    `curl${method === "GET" ? "" : ` -X ${method}`} "${window.location.origin}${API_ROOT}${address}${query.length > 0 ? `?${query.join("&")}` : ""}"`,
    roles && '-H "Authorization: Bearer $GALLEY_TOKEN"',
    requestBody && (schema ? `-d '${JSON.stringify(exampleOf(schema))}'` : "-T FILE"),
  ]
    .filter(Boolean)
    .join(" \\\n  ");
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="min-w-0">
      <h3 className="eyebrow mb-1.5">{title}</h3>
      {children}
    </div>
  );
}

function Payload({ content = {} }: { content?: Content }): ReactNode {
  return Object.entries(content).map(([type, { schema }]) => {
    const shapes = schema ? shapesOf(schema) : [];
    if (shapes.length > 0) return <FieldList key={type} shapes={shapes} />;
    return (
      <code key={type} className="text-xs text-muted">
        {schema ? typeOf(schema) : type}
      </code>
    );
  });
}

function Details({ call }: { call: ApiCall }): ReactNode {
  const [status, reply] = Object.entries(call.responses)[0] ?? [];
  const curl = curlOf(call);
  return (
    <div className="flex flex-col gap-4 px-4 pt-1 pb-4">
      <div className="flex items-start gap-2 rounded-md bg-sunken py-1.5 pr-1.5 pl-3">
        <pre className="min-w-0 flex-1 py-1.5 text-xs wrap-anywhere whitespace-pre-wrap">{curl}</pre>
        <CopyButton text={curl} iconOnly />
      </div>
      <div className="grid gap-x-8 gap-y-4 md:grid-cols-2">
        <div className="flex min-w-0 flex-col gap-4">
          <Part title="Who may">
            <p className="first-letter:uppercase">
              {call["x-roles"]?.join(", ") ?? "Anyone, without signing in"}
            </p>
          </Part>
          {call.parameters.length > 0 && (
            <Part title="Parameters">
              <FieldList shapes={[call.parameters]} />
            </Part>
          )}
          {call.requestBody && (
            <Part title="Body">
              <Payload content={call.requestBody.content} />
            </Part>
          )}
        </div>
        <Part title={`Reply · ${status}`}>
          <Payload content={reply?.content} />
        </Part>
      </div>
    </div>
  );
}

export function CallRow({ call }: { call: ApiCall }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details className="group text-sm" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="flex list-none items-start gap-3 px-4 py-2.5 -outline-offset-2 hover:bg-hover/60">
        <Badge tone={TONES[call.method] ?? "accent"} className="w-15 justify-center">
          {call.method}
        </Badge>
        <span className="grid min-w-0 flex-1 items-baseline gap-x-4 pt-px md:grid-cols-[2fr_3fr]">
          <code className="text-xs font-semibold wrap-anywhere">{call.path}</code>
          <span className="text-muted">{withCode(call.summary)}</span>
        </span>
        <ChevronRight className="mt-0.5 text-faint transition-transform group-open:rotate-90" />
      </summary>
      {open && <Details call={call} />}
    </details>
  );
}
