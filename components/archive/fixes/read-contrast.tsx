import clsx from "clsx";
import { EyeOff } from "lucide-react";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { ReadExample } from "@/lib/api/advice";

type Lines = ReadExample["before"];
type Run = Lines[number]["runs"][number];

const MARKS: Record<Run["marks"][number], string> = {
  bold: "font-bold",
  italic: "italic",
  struck: "line-through",
  raised: "align-super text-[0.75em]",
  lowered: "align-sub text-[0.75em]",
  code: "font-mono text-[0.8em]",
  link: "underline underline-offset-2",
};

const KINDS: Record<Run["kind"], string> = {
  words: "",
  thing: "mx-0.5 box-decoration-clone border border-current/30 px-1.5 py-px font-sans text-xs",
  address: "mx-1 font-sans text-xs",
};

function Piece({
  run: { text, kind, marks, changed },
  side,
}: {
  run: Run;
  side: "Before" | "After";
}): ReactNode {
  const Tag = !changed ? "span" : side === "Before" ? "del" : "ins";
  return (
    <Tag
      className={clsx(
        "rounded-xs",
        KINDS[kind],
        marks.map((mark) => MARKS[mark]),
        !marks.includes("struck") && !marks.includes("link") && "no-underline",
        changed && (side === "Before" ? "bg-danger-soft text-danger" : "bg-success-soft text-success"),
        !changed && kind !== "words" && "text-muted",
      )}
    >
      {kind === "address" ? `→ ${text}` : text}
    </Tag>
  );
}

export function ReadRuns({ runs, side }: { runs: Run[]; side: "Before" | "After" }): ReactNode {
  if (runs.length === 0) return <span className="font-sans text-sm text-muted italic">Nothing to see</span>;
  return runs.map((run, at) => <Piece key={at} run={run} side={side} />);
}

function Side({ side, lines }: { side: "Before" | "After"; lines: Lines }): ReactNode {
  return (
    <div className="flex min-w-0 flex-col gap-1.5 px-3 py-2">
      {lines.length === 0 && (
        <div>
          <p className="text-xs text-muted">{side}</p>
          <p className="text-sm text-muted italic">{side === "Before" ? "Nothing" : "Taken out"}</p>
        </div>
      )}
      {lines.map(({ label, runs }, index) => (
        <div key={index}>
          <p className="text-xs text-muted">{index === 0 ? `${side} · ${label}` : label}</p>
          <p
            dir="auto"
            className="font-serif text-[0.9375rem] leading-snug whitespace-pre-wrap wrap-anywhere"
          >
            <ReadRuns runs={runs} side={side} />
          </p>
        </div>
      ))}
    </div>
  );
}

/** Before and after, as a reader would see them. Everything in it is text: nothing is fetched or run. */
export function ReadContrast({ example: { before, after, errors } }: { example: ReadExample }): ReactNode {
  return (
    <div className="flex flex-col gap-2">
      {before.length + after.length > 0 ? (
        <div className="grid rounded-md border bg-surface max-sm:divide-y sm:grid-cols-2 sm:divide-x">
          <Side side="Before" lines={before} />
          <Side side="After" lines={after} />
        </div>
      ) : (
        errors.length === 0 && (
          <p className="flex items-center gap-2 text-sm text-muted">
            <EyeOff /> In this example, the words, links and pictures stay as they are.
          </p>
        )
      )}
      {errors[0] && (
        <Notice tone="warning" title="This article would be blocked">
          {errors[0]}
        </Notice>
      )}
    </div>
  );
}
