import type { ReactNode } from "react";
import { FORMAT_FIELDS } from "@/lib/core/format/fields";
import { asObject } from "@/lib/core/format/json";
import { childPointer } from "@/lib/core/format/pointer";
import { isEmpty } from "@/lib/core/format/presence";
import { usePage } from "./page-context";
import { Placeholder } from "./placeholder";
import { inWords } from "./read-model";

const KNOWN = new Set(FORMAT_FIELDS.map(({ pattern }) => pattern));

/** Shows the fields of `content` that the format does not define, because readers may have seen them too. */
export function UnplacedFields(): ReactNode {
  const { model } = usePage();
  return Object.entries(asObject(model.document.content)).map(([name, value]) => {
    const path = childPointer("/content", name);
    if (KNOWN.has(path) || isEmpty(value)) return null;
    const label = `Unknown field “${name.slice(0, 60)}”`;
    return <Placeholder key={name} label={label} detail={inWords(value)} anchor={{ "data-path": path }} />;
  });
}
