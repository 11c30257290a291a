"use client";
import { BookOpen, Dices } from "lucide-react";
import { useState, type ReactNode } from "react";
import { href } from "@/components/api/search";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { listHref } from "@/components/shell/links";
import { Button, LinkButton } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { formatDateTime, formatNumber, plural } from "@/components/ui/format";
import { Progress } from "@/components/ui/progress";
import { Stat, Stats } from "@/components/ui/stat";
import type { DocumentFilter } from "@/lib/api/documents";
import type { Sample, SamplePick } from "@/lib/api/sampling";
import { percent } from "@/lib/core/sampling/describe-bound";
import { DrawForm } from "./draw-form";
import { PickList } from "./pick-list";
import { SampleResult } from "./sample-result";

const outOf = (part: number, whole: number): string => `${formatNumber(part)} of ${formatNumber(whole)}`;

/** A pick that was approved in bulk must still be read, and a queue of pending articles would leave it out. */
const queueOf = (filter: DocumentFilter, unread: SamplePick[]): DocumentFilter =>
  unread.every(({ state }) => state === "pending") ? { ...filter, state: "pending" } : filter;

function ReadButton({
  unread,
  filter,
  children,
}: {
  unread: SamplePick[];
  filter: DocumentFilter;
  children: string;
}): ReactNode {
  const first = unread.find(({ replaced }) => !replaced);
  return (
    first && (
      <LinkButton
        variant="primary"
        icon={BookOpen}
        href={href(`/articles/${first.documentId}`, queueOf(filter, unread))}
      >
        {children}
      </LinkButton>
    )
  );
}

function Draws({ sample, action }: { sample: Sample; action: ReactNode }): ReactNode {
  return (
    <Section
      title="Draws"
      description={`The draw is named “${sample.draw.seed}”. Defects found by an earlier draw still count.`}
      actions={action}
      flush
    >
      <ul className="divide-y text-sm">
        {[sample.draw, ...sample.earlierDraws].map((draw) => (
          <li key={draw.id} className="flex flex-wrap justify-between gap-x-4 px-4 py-2.5">
            <span>
              {formatNumber(draw.size)} of {plural(draw.population, "article")}, for{" "}
              {percent(draw.confidence)} confidence of at most {percent(draw.defectRate)} defective
            </span>
            <span className="text-muted">
              {draw.actorName} · {formatDateTime(draw.createdAt)}
            </span>
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function DrawnSample({ sample, mayAct }: { sample: Sample; mayAct: boolean }): ReactNode {
  const { id: batch, status } = useBatch();
  const [redrawing, setRedrawing] = useState(false);
  const { draw, random, cover } = sample;
  const [atRandom, covering] = [{ batch, sample: "random" } as const, { batch, sample: "cover" } as const];
  const coverLeft = cover.filter(({ read }) => !read);
  const open = status === "in_review";

  return (
    <>
      <SampleResult sample={sample} onRedraw={mayAct ? () => setRedrawing(true) : undefined} />
      <Stats>
        <Stat
          label="Random sample"
          value={outOf(random.read, random.size)}
          hint="read"
          href={listHref(atRandom)}
        />
        <Stat
          label="One of each kind"
          value={outOf(cover.length - coverLeft.length, cover.length)}
          hint="read"
          href={listHref(covering)}
        />
        <Stat
          label="Defects"
          value={random.defects.length}
          tone={random.defects.length > 0 ? "warning" : undefined}
          hint="in the random sample, fixed or not"
        />
        <Stat
          label="Faulty articles, at most"
          value={random.bound === null ? "–" : percent(random.bound)}
          hint={
            random.bound === null
              ? "known once all have been read"
              : `with ${percent(draw.confidence)} confidence`
          }
        />
      </Stats>
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
        <div className="flex flex-col gap-5">
          <Section
            title="Random sample"
            description="The result comes from these alone."
            actions={
              open && (
                <ReadButton unread={random.next} filter={atRandom}>
                  Read the sample
                </ReadButton>
              )
            }
            flush
          >
            <Progress
              className="px-4 py-3"
              label="Read"
              value={random.read}
              max={random.size}
              tone={random.read === random.size ? "success" : "accent"}
              detail={outOf(random.read, random.size)}
            />
            {random.next.length > 0 && (
              <div className="border-t">
                <h3 className="eyebrow border-b bg-canvas px-4 py-2">Next to read</h3>
                <PickList label="Next to read" picks={random.next} filter={queueOf(atRandom, random.next)} />
              </div>
            )}
          </Section>
          {random.defects.length > 0 && (
            <Section
              title="Defects"
              description="Sent back, excluded or corrected by hand. Look for the same fault elsewhere."
              flush
            >
              <PickList label="Defects" picks={random.defects} filter={{ batch }} />
            </Section>
          )}
        </div>
        <Section
          title="One of each kind"
          description="Between them, these show every layout and warning in the batch."
          actions={
            open && (
              <ReadButton unread={coverLeft} filter={covering}>
                Read these
              </ReadButton>
            )
          }
          flush
        >
          {cover.length === 0 && (
            <p className="px-4 py-3 text-sm text-muted">The batch has no layouts or warnings to cover.</p>
          )}
          <PickList label="One of each kind" picks={cover} filter={covering} />
        </Section>
      </div>
      <Draws
        sample={sample}
        action={
          mayAct && (
            <Button icon={Dices} onClick={() => setRedrawing(true)}>
              Draw again…
            </Button>
          )
        }
      />
      {redrawing && (
        <Dialog
          title="Draw again"
          description="A larger sample adds to this one. What has been read stays read, and defects stay counted."
          onClose={() => setRedrawing(false)}
        >
          <DrawForm sample={sample} onDrawn={() => setRedrawing(false)} />
        </Dialog>
      )}
    </>
  );
}
