import { FileText } from "lucide-react";
import type { ReactNode } from "react";
import { OutsideLink } from "@/components/preview/outside-link";
import { Placeholder } from "@/components/preview/placeholder";
import { shown } from "@/components/preview/read-model";
import type { MediumProps } from "./medium-props";

export function DocumentFile({ medium }: MediumProps): ReactNode {
  const url = shown(medium.url);
  if (!url) return <Placeholder label="Document without an address" />;
  return (
    <OutsideLink url={url} className="document-link">
      <FileText aria-hidden /> {url.split(/[?#]/)[0]?.split("/").at(-1) || url}
    </OutsideLink>
  );
}
