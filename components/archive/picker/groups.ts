import {
  ChartColumn,
  FileText,
  Film,
  Folder,
  Image,
  Images,
  Tag,
  UserRound,
  type LucideIcon,
} from "lucide-react";
import { formatNumber, plural } from "@/components/ui/format";
import type { ObjectGroup, ObjectRow } from "@/lib/api/objects";
import { MEDIA_TYPES, TAXONOMY_TYPES } from "@/lib/core/format/vocabulary";

export const GROUPS: Record<ObjectGroup, { label: string; icon: LucideIcon; types: readonly string[] }> = {
  authors: { label: "Authors", icon: UserRound, types: [] },
  media: { label: "Media", icon: Image, types: MEDIA_TYPES },
  taxonomies: { label: "Taxonomies", icon: Tag, types: TAXONOMY_TYPES },
};

/** Has no prototype, because an upload may name any type, even "constructor". */
export const TYPE_ICONS: Record<string, LucideIcon | undefined> = Object.setPrototypeOf(
  { video: Film, gallery: Images, infographic: ChartColumn, document: FileText, category: Folder },
  null,
);

export const typeName = (type: string): string =>
  type.charAt(0).toUpperCase() + type.slice(1).replaceAll("_", " ") || "No type";

export const usesInWords = ({ uses, usesIsExact }: ObjectRow): string =>
  usesIsExact ? plural(uses, "article") : `${formatNumber(uses)}+ articles`;
