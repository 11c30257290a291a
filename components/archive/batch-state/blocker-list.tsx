import {
  ArrowRight,
  CircleAlert,
  CircleDashed,
  Hourglass,
  Link2Off,
  MessageSquareWarning,
  Puzzle,
  Users,
} from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { href } from "@/components/api/search";
import { listHref } from "@/components/shell/links";
import { plural } from "@/components/ui/format";
import type { Blocker } from "@/lib/api/signing";

const ICONS: Record<Blocker["code"], ReactNode> = {
  status: <Hourglass className="text-muted" />,
  empty: <Hourglass className="text-muted" />,
  rechecking: <Hourglass className="text-muted" />,
  blocked: <CircleAlert className="text-danger" />,
  pending: <CircleDashed className="text-muted" />,
  changes_requested: <MessageSquareWarning className="text-warning" />,
  embeds: <Link2Off className="text-danger" />,
  same_person: <Users className="text-warning" />,
};

function Row({ icon, to, children }: { icon: ReactNode; to: string | null; children: ReactNode }): ReactNode {
  const look = "flex items-center gap-2.5 px-4 py-2.5 text-sm";
  return (
    <li>
      {to ? (
        <Link href={to} className={`${look} -outline-offset-2 hover:bg-hover/60`}>
          {icon}
          <span className="flex-1">{children}</span>
          <ArrowRight className="text-faint" />
        </Link>
      ) : (
        <div className={look}>
          {icon}
          <div className="min-w-0 flex-1">{children}</div>
        </div>
      )}
    </li>
  );
}

interface Props {
  batch: string;
  blockers: Blocker[];
  openGaps?: number;
}

export function BlockerList({ batch, blockers, openGaps = 0 }: Props): ReactNode {
  if (blockers.length + openGaps === 0) return null;
  return (
    <ul aria-label="Before signing" className="divide-y border-t">
      {blockers.map(({ code, message, filter, documents }) => (
        <Row key={code} icon={ICONS[code]} to={filter && listHref({ ...filter, batch })}>
          {message}
          {!filter &&
            documents.map(({ id, title }) => (
              <Link
                key={id}
                href={href(`/articles/${id}`, { batch })}
                className="link mt-1 block w-fit py-0.5"
              >
                {title || "Untitled"}
              </Link>
            ))}
        </Row>
      ))}
      {openGaps > 0 && (
        <Row icon={<Puzzle className="text-gap" />} to={`/batches/${batch}/causes?level=gap`}>
          {plural(openGaps, "gap is", "gaps are")} open.{" "}
          <span className="text-muted">
            A lead can accept open gaps when signing, and they are sent as they are.
          </span>
        </Row>
      )}
    </ul>
  );
}
