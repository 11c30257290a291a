import clsx from "clsx";
import { ChevronRight, CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { formatNumber, plural } from "@/components/ui/format";
import { TEXT } from "@/components/ui/tone";
import type { Listed, Plan } from "@/lib/api/push";

const ICONS = { danger: CircleAlert, warning: TriangleAlert, neutral: Info, success: CircleCheck };

interface NoteProps {
  tone: keyof typeof ICONS;
  title: string;
  children?: ReactNode;
}

function Note({ tone, title, children }: NoteProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <>
      <Icon className={clsx("mt-0.5", TEXT[tone])} />
      <span className="min-w-0 flex-1">
        <span className="font-medium">{title}</span> <span className="text-muted">{children}</span>
      </span>
    </>
  );
}

const ROW = "flex gap-2.5 px-4 py-2.5";

function ListedNote({
  listed,
  action,
  ...note
}: NoteProps & { listed: Listed; action?: ReactNode }): ReactNode {
  if (listed.count === 0) return null;
  const more = listed.count - listed.examples.length;
  return (
    <li>
      <details className="group">
        <summary className={clsx(ROW, "cursor-pointer list-none -outline-offset-2 hover:bg-hover/60")}>
          <Note {...note} />
          <ChevronRight className="mt-0.5 text-faint transition-transform group-open:rotate-90" />
        </summary>
        <ul className="flex flex-col gap-1 pr-4 pb-3 pl-10.5 wrap-anywhere">
          {listed.examples.map(({ documentId, title, detail }, index) => (
            <li key={index}>
              {documentId === null ? (
                title
              ) : (
                <Link className="link" href={`/articles/${documentId}`}>
                  {title || "Untitled"}
                </Link>
              )}{" "}
              <span className="text-muted">· {detail}</span>
            </li>
          ))}
          {more > 0 && <li className="text-muted">and {formatNumber(more)} more</li>}
          {action && <li className="mt-1.5">{action}</li>}
        </ul>
      </details>
    </li>
  );
}

interface Props {
  plan: Plan;
  catalogueUnread: boolean;
  catalogue: ReactNode;
  resend: ReactNode;
}

/** What a lead should know before pushing, the most serious first. */
export function PlanNotes({ plan, catalogueUnread, catalogue, resend }: Props): ReactNode {
  const { held, deadMedia, changed, changedObjects, superseded, doubtful, dangling, respelt, unconfirmed } =
    plan;
  return (
    <ul className="divide-y border-t text-sm">
      <ListedNote
        listed={plan.withheld}
        tone="warning"
        title={`${plural(plan.withheld.count, "signed document is", "signed documents are")} withheld.`}
      >
        No push sends what a person has stopped since signing, or an older version after a newer one.
      </ListedNote>
      <ListedNote
        listed={held}
        tone="danger"
        title={`${plural(held.count, "sub-article is", "sub-articles are")} not on the target.`}
      >
        Only the articles that embed them are held back.
      </ListedNote>
      <ListedNote
        listed={deadMedia}
        tone="danger"
        title={`${plural(deadMedia.count, "media file is", "media files are")} dead.`}
      >
        Signed documents go as they are. Reopen the batch to mend them.
      </ListedNote>
      <ListedNote
        listed={changed}
        tone="warning"
        title={`${plural(changed.count, "article")} changed after delivery.`}
        action={resend}
      >
        Sent again only on a lead’s word, as that may make a second copy.
      </ListedNote>
      <ListedNote
        listed={changedObjects}
        tone="warning"
        title={`${plural(changedObjects.count, "author, picture or tag has a correction", "authors, pictures or tags have corrections")} that will not arrive.`}
      >
        {plan.outdatedObjects > 0 &&
          `Reopen and sign again before you push, and ${formatNumber(plan.outdatedObjects)} can still go out corrected. `}
        Graf.ly does not take one of these twice, so a correction after delivery is made there by hand.
      </ListedNote>
      <ListedNote
        listed={superseded}
        tone="warning"
        title={`${plural(superseded.count, "document has", "documents have")} a later version.`}
      >
        This push sends the signed one. Take it back, or reopen and sign again, to leave it out.
      </ListedNote>
      <ListedNote
        listed={doubtful}
        tone="warning"
        title={`${plural(doubtful.count, "catalogue match is", "catalogue matches are")} doubtful.`}
        action={catalogue}
      >
        Unless confirmed, each goes out in its own spelling and may make a near-duplicate.
      </ListedNote>
      {catalogueUnread && (
        <li className={ROW}>
          <Note tone="warning" title="Authors and taxonomies have not been matched to the target’s.">
            They go out in their own spelling. {catalogue}
          </Note>
        </li>
      )}
      <ListedNote
        listed={dangling}
        tone="warning"
        title={`${plural(dangling.count, "related link")} will lead nowhere.`}
      >
        They point to articles that are neither in this push nor on the target.
      </ListedNote>
      <ListedNote
        listed={respelt}
        tone="neutral"
        title={`${plural(respelt.count, "author or tag goes", "authors or tags go")} out in the target’s spelling.`}
        action={catalogue}
      />
      {unconfirmed > 0 && (
        <li className={ROW}>
          <Note tone="neutral" title={`${plural(unconfirmed, "article")} may have arrived already.`}>
            Each is looked up before it is sent.
          </Note>
        </li>
      )}
      {dangling.count === 0 && (
        <li className={ROW}>
          <Note tone="success" title="No related link will lead nowhere." />
        </li>
      )}
    </ul>
  );
}
