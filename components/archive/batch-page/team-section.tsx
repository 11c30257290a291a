"use client";
import { Split } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useMay } from "@/components/api/use-me";
import { listHref } from "@/components/shell/links";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { formatDuration, formatNumber, plural } from "@/components/ui/format";
import { Meter } from "@/components/ui/meter";
import { QueryState } from "@/components/ui/query-state";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { getTeamProgress, type PersonProgress, type TeamProgress } from "@/lib/api/team";
import { SplitDialog } from "./split-dialog";

const NONE = <span className="text-muted">–</span>;

/** Never in days, which could mean days of 24 hours or working days. */
const workingTime = (seconds: number): string =>
  seconds < 3600
    ? formatDuration(Math.max(seconds, 60))
    : plural(seconds < 36_000 ? Math.round(seconds / 1800) / 2 : Math.round(seconds / 3600), "hour");

function outlook({ waiting, perHour, secondsLeft }: TeamProgress): string {
  if (waiting === 0) return "No article is waiting.";
  if (perHour === null || secondsLeft === null)
    return `${plural(waiting, "article")} to go. The time left shows once a few have been read today.`;
  const pace = `${formatNumber(Math.round(perHour))} an hour`;
  return `${plural(waiting, "article")} to go: about ${workingTime(secondsLeft)} of work at today’s pace of ${pace}.`;
}

function Waiting({ batch, assignee, count }: { batch: string; assignee: string; count: number }): ReactNode {
  if (count === 0) return NONE;
  return (
    <Link href={listHref({ batch, assignee, state: "pending" })} className="link">
      {formatNumber(count)}
    </Link>
  );
}

function PersonRow({ batch, person }: { batch: string; person: PersonProgress }): ReactNode {
  const { id, name, active, reading, decided, today, waiting, perHour, secondsLeft } = person;
  return (
    <Tr>
      <Td>
        <span className="flex items-center gap-2 whitespace-nowrap">
          <Avatar name={name} />
          <span className="max-w-60 truncate font-medium">{name}</span>
          {reading && <Badge tone="accent">Reading now</Badge>}
          {!active && <Badge tone="warning">No access</Badge>}
        </span>
      </Td>
      <Td numeric>{formatNumber(decided)}</Td>
      <Td numeric>
        <Waiting batch={batch} assignee={id} count={waiting} />
      </Td>
      <Td numeric>{waiting > 0 ? <Meter part={decided} whole={decided + waiting} tone="accent" /> : NONE}</Td>
      <Td numeric>{today > 0 ? formatNumber(today) : NONE}</Td>
      <Td numeric>{perHour === null ? NONE : formatNumber(Math.round(perHour))}</Td>
      <Td numeric className="whitespace-nowrap">
        {secondsLeft ? workingTime(secondsLeft) : NONE}
      </Td>
    </Tr>
  );
}

const COLUMNS = ["Decided", "Waiting", "Done", "Read today", "Per hour", "Time left"];

/** Who has done how much of a batch, and how long the rest will take. */
export function TeamSection({ batch }: { batch: string }): ReactNode {
  const query = useApi(getTeamProgress, { params: { id: batch } }, { refetchInterval: 10_000 });
  const [splitting, setSplitting] = useState(false);
  const maySplit = useMay("sign") && !!query.data?.waiting;
  return (
    <Section
      flush
      title="Team"
      description={query.data && outlook(query.data)}
      actions={
        maySplit && (
          <Button icon={Split} onClick={() => setSplitting(true)}>
            Split among editors…
          </Button>
        )
      }
    >
      <QueryState query={query}>
        {({ people, unassigned }) =>
          people.length === 0 ? (
            <p className="px-4 py-3 text-sm text-muted">Nobody has started, and nothing is assigned.</p>
          ) : (
            <Table
              label="Progress by person"
              head={
                <>
                  <Th>Person</Th>
                  {COLUMNS.map((column) => (
                    <Th key={column} numeric>
                      {column}
                    </Th>
                  ))}
                </>
              }
            >
              {people.map((person) => (
                <PersonRow key={person.id} batch={batch} person={person} />
              ))}
              {unassigned > 0 && (
                <Tr>
                  <Td colSpan={2} className="text-muted">
                    Not assigned
                  </Td>
                  <Td numeric>
                    <Waiting batch={batch} assignee="nobody" count={unassigned} />
                  </Td>
                  <Td colSpan={4} />
                </Tr>
              )}
            </Table>
          )
        }
      </QueryState>
      {splitting && query.data && (
        <SplitDialog batch={batch} progress={query.data} onClose={() => setSplitting(false)} />
      )}
    </Section>
  );
}
