import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { Library } from "@/components/archive/library/library";
import { ObjectGroup } from "@/lib/api/objects";

export const metadata = { title: "Library" };

export default async function LibraryGroupPage({
  params,
}: {
  params: Promise<{ group: string }>;
}): Promise<ReactNode> {
  const group = ObjectGroup.safeParse((await params).group).data ?? notFound();
  return <Library key={group} group={group} />;
}
