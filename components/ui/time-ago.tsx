import type { ReactNode } from "react";
import { formatAgo, formatDateTime } from "./format";

export function TimeAgo({ when }: { when: string }): ReactNode {
  return (
    <time dateTime={when} title={formatDateTime(when)} className="whitespace-nowrap">
      {formatAgo(when)}
    </time>
  );
}
