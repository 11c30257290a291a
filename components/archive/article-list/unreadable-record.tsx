import type { ReactNode } from "react";
import type { DocumentRow } from "@/lib/api/documents";

export const placeOf = ({ file, line }: { file: string; line: number }): string =>
  line > 0 ? `${file}, line ${line}` : file;

export function UnreadableRecord({ row }: { row: DocumentRow }): ReactNode {
  return (
    <div className="text-sm wrap-anywhere">
      <p className="font-medium">{placeOf(row)}</p>
      <p className="text-muted">{row.title}</p>
      {row.excerpt && (
        <code className="mt-1.5 block rounded-md bg-sunken px-2.5 py-1.5 text-xs">{row.excerpt}</code>
      )}
    </div>
  );
}
