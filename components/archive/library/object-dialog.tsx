"use client";
import clsx from "clsx";
import { Merge, Pencil, Undo2 } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { href } from "@/components/api/search";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { DocumentBadge } from "@/components/archive/article-list/document-badge";
import { documentTitle } from "@/components/preview/document-title";
import { listHref } from "@/components/shell/links";
import { Button, LinkButton } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/query-state";
import { SkeletonRows } from "@/components/ui/skeleton";
import { listDocuments } from "@/lib/api/documents";
import { undoFix } from "@/lib/api/fixes";
import { getObject, unmergeObject, type ObjectDetail, type ObjectRow } from "@/lib/api/objects";
import { groupOfKey } from "@/lib/core/format/keys";
import { EditObjectDialog } from "./edit-object-dialog";
import { typeName, usesInWords } from "@/components/archive/picker/groups";
import { MediumPreview } from "./medium-preview";
import { MergeDialog } from "./merge-dialog";
import { ObjectFields } from "./object-fields";
import { ObjectPicker } from "./object-picker";

function Uses({ object }: { object: ObjectDetail }): ReactNode {
  const filter = { uses: object.key };
  return (
    <section>
      <h3 className="eyebrow mb-1.5">Used in {usesInWords(object)}</h3>
      <QueryState
        query={useApi(listDocuments, { query: { ...filter, limit: 5 } })}
        skeleton={<SkeletonRows rows={2} />}
      >
        {({ documents }) => (
          <ul className="divide-y rounded-lg border empty:hidden">
            {documents.map((document) => (
              <li key={document.id} className="flex items-center justify-between gap-3 px-3 py-2">
                <Link
                  href={href(`/articles/${document.id}`, filter)}
                  className="line-clamp-2 font-serif text-[1rem] leading-snug wrap-anywhere hover:underline"
                >
                  {documentTitle(document)}
                </Link>
                <DocumentBadge document={document} />
              </li>
            ))}
          </ul>
        )}
      </QueryState>
    </section>
  );
}

function Merges({ object, onOpen }: { object: ObjectDetail; onOpen: (key: string) => void }): ReactNode {
  const unmerge = useApiMutation(unmergeObject, { success: "The merge was undone" });
  const notice = (duplicate: string, other: { key: string; label: string }, words: string): ReactNode => (
    <Notice
      key={duplicate}
      icon={Merge}
      action={
        <Button
          size="sm"
          icon={Undo2}
          disabled={unmerge.isPending}
          onClick={() => unmerge.mutate({ body: { key: duplicate } })}
        >
          Undo the merge
        </Button>
      }
    >
      {words}{" "}
      <button type="button" className="link" onClick={() => onOpen(other.key)}>
        {other.label}
      </button>
    </Notice>
  );
  if (object.mergedInto) return notice(object.key, object.mergedInto, "This is not sent: it was merged into");
  return object.absorbed.map((other) => notice(other.key, other, "This stands in for"));
}

function Edits({ edits }: Pick<ObjectDetail, "edits">): ReactNode {
  const undo = useApiMutation(undoFix, { success: "The edit was undone" });
  return edits.map(({ fixId, label, actorName }) => (
    <Notice
      key={fixId}
      icon={Pencil}
      action={
        <Button
          size="sm"
          icon={Undo2}
          disabled={undo.isPending}
          onClick={() => undo.mutate({ params: { id: fixId } })}
        >
          Undo the edit
        </Button>
      }
    >
      {label} <span className="text-muted">by {actorName}</span>
    </Notice>
  ));
}

interface Props {
  objectKey: string;
  onOpen: (key: string) => void;
  onClose: () => void;
}

export function ObjectDialog({ objectKey, onOpen, onClose }: Props): ReactNode {
  const query = useApi(getObject, { query: { key: objectKey } });
  const [merging, setMerging] = useState<ObjectRow[] | null>(null);
  const [editing, setEditing] = useState(false);
  const found = query.data;
  const group = groupOfKey(objectKey);
  const pictured = group === "media" && found?.type !== "document";
  if (merging) return <MergeDialog objects={merging} onClose={() => setMerging(null)} />;
  if (editing && found?.editable)
    return <EditObjectDialog object={found} editable={found.editable} onClose={() => setEditing(false)} />;
  const footer = found && !found.mergedInto && (
    <>
      {found.editable && (
        <Button icon={Pencil} onClick={() => setEditing(true)}>
          Edit
        </Button>
      )}
      <ObjectPicker
        group={group}
        type={group === "authors" ? undefined : found.type}
        label="Find its duplicate"
        except={[objectKey]}
        trigger={<Button icon={Merge}>Merge with…</Button>}
        onPick={(other) => setMerging([found, other])}
      />
      <LinkButton variant="primary" href={listHref({ uses: objectKey })}>
        List its articles
      </LinkButton>
    </>
  );
  return (
    <Dialog
      size={pictured ? "lg" : "md"}
      title={found?.label ?? "Library"}
      description={found && typeName(found.type)}
      footer={footer}
      onClose={onClose}
    >
      <QueryState query={query}>
        {(object) => (
          <>
            {object.faults.map((fault, index) => (
              <Notice key={index} tone="warning">
                {fault}
              </Notice>
            ))}
            <Merges object={object} onOpen={onOpen} />
            <Edits edits={object.edits} />
            {object.namesakes.length > 0 && !object.mergedInto && (
              <Notice
                tone="warning"
                action={
                  <Button size="sm" icon={Merge} onClick={() => setMerging([object, ...object.namesakes])}>
                    Merge
                  </Button>
                }
              >
                {plural(object.namesakes.length, "other has", "others have")} the same name or slug.
              </Notice>
            )}
            <div className={clsx("grid items-start gap-4", pictured && "md:grid-cols-2")}>
              {pictured && <MediumPreview object={object} />}
              <ObjectFields json={object.json}>
                <dt>Defined in</dt>
                <dd>
                  <Link href={`/articles/${object.definedBy.id}`} className="link">
                    {object.definedBy.title || "A document without a title"}
                  </Link>
                  , {object.definedBy.batchName}
                </dd>
              </ObjectFields>
            </div>
            {!object.mergedInto && <Uses object={object} />}
          </>
        )}
      </QueryState>
    </Dialog>
  );
}
