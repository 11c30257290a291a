import type { ReactNode } from "react";
import { inWords } from "@/components/preview/read-model";
import { formatDateTime } from "@/components/ui/format";
import { asObject, type Json } from "@/lib/core/format/json";
import { plainText } from "@/lib/core/html/plain-text";
import { typeName } from "@/components/archive/picker/groups";

/** Shown elsewhere in the dialog. */
const OMITTED = new Set(["type", "name", "title", "html"]);
const NAMES = new Map([
  ["url", "Address"],
  ["author_names", "Credits"],
  ["css_class", "Style class"],
]);

function valueInWords(name: string, value: Json | undefined): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "number" && ["created", "published", "updated"].includes(name))
    return formatDateTime(value * 1000);
  return name === "lead" || name === "description" ? plainText(inWords(value)) : inWords(value);
}

export function ObjectFields({ json, children }: { json: string; children: ReactNode }): ReactNode {
  const fields = Object.entries(asObject(JSON.parse(json) as Json))
    .map(([name, value]) => [name, valueInWords(name, value)] as const)
    .filter(([name, text]) => text && !OMITTED.has(name));
  return (
    <dl className="grid grid-cols-[6.5rem_minmax(0,1fr)] gap-x-4 gap-y-1.5 text-sm wrap-anywhere [&>dt]:text-muted">
      {fields.flatMap(([name, text]) => [
        <dt key={`name ${name}`}>{NAMES.get(name) ?? typeName(name)}</dt>,
        <dd key={`value ${name}`} className="line-clamp-4">
          {text}
        </dd>,
      ])}
      {children}
    </dl>
  );
}
