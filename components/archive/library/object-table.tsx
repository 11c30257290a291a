"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { CircleAlert, Merge, SearchX } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { listHref } from "@/components/shell/links";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { QueryState } from "@/components/ui/query-state";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { listObjects, type ObjectGroup, type ObjectRow } from "@/lib/api/objects";
import { GROUPS, TYPE_ICONS, typeName, usesInWords } from "@/components/archive/picker/groups";
import { PageTurner, type Paging } from "./page-turner";
import { Thumbnail } from "@/components/archive/picker/thumbnail";

interface Props extends Paging {
  group: ObjectGroup;
  q: string | undefined;
  type: string | undefined;
  onOpen: (key: string) => void;
}

function Row({ object, group, onOpen }: Pick<Props, "group" | "onOpen"> & { object: ObjectRow }): ReactNode {
  const Icon = TYPE_ICONS[object.type] ?? GROUPS[group].icon;
  return (
    <Tr>
      <Td>
        <div className="flex items-center gap-2.5">
          {group === "media" ? (
            <Thumbnail type={object.type} picture={object.picture} className="h-8 w-11" />
          ) : group === "authors" ? (
            <Avatar name={object.label} />
          ) : (
            <Icon className="text-faint" />
          )}
          <button
            type="button"
            onClick={() => onOpen(object.key)}
            className="truncate text-left font-medium after:absolute after:inset-0"
          >
            {object.label}
          </button>
          {object.faulty && (
            <Badge tone="danger" icon={CircleAlert}>
              Error
            </Badge>
          )}
        </div>
      </Td>
      {group !== "authors" && <Td className="truncate text-muted max-sm:hidden">{typeName(object.type)}</Td>}
      <Td className="truncate text-muted max-md:hidden">{object.detail}</Td>
      <Td className="truncate text-muted max-md:hidden">{object.id}</Td>
      <Td numeric className="whitespace-nowrap">
        {object.mergedInto ? (
          <Badge icon={Merge}>Merged</Badge>
        ) : (
          <Link href={listHref({ uses: object.key })} className="link relative">
            {usesInWords(object)}
          </Link>
        )}
      </Td>
    </Tr>
  );
}

export function ObjectTable({ group, q, type, onOpen, ...paging }: Props): ReactNode {
  const { label, icon } = GROUPS[group];
  const query = useApi(
    listObjects,
    { query: { group, q, type, after: paging.after } },
    { placeholderData: keepPreviousData },
  );
  const head = (
    <>
      <Th>{group === "media" ? "Title" : "Name"}</Th>
      {group !== "authors" && <Th className="w-28 max-sm:hidden">Type</Th>}
      <Th className="max-md:hidden">{group === "media" ? "Address" : "Details"}</Th>
      <Th className="w-36 max-md:hidden">Id</Th>
      <Th numeric className="w-32">
        Used in
      </Th>
    </>
  );
  return (
    <QueryState query={query}>
      {({ objects, next }) => (
        <>
          {objects.length > 0 ? (
            <Table label={label} head={head} className="table-fixed">
              {objects.map((object) => (
                <Row key={object.key} object={object} group={group} onOpen={onOpen} />
              ))}
            </Table>
          ) : q || type ? (
            <EmptyState icon={SearchX} title="Nothing matches">
              Search by the first letters of any word, or by a whole id. Case and accents do not matter.
            </EmptyState>
          ) : (
            <EmptyState icon={icon} title={`No ${label.toLowerCase()} yet`}>
              They appear here as batches are read.
            </EmptyState>
          )}
          <PageTurner {...paging} next={next} />
        </>
      )}
    </QueryState>
  );
}
