import {
  ClipboardList,
  Inbox,
  Layers,
  LayoutDashboard,
  Library,
  ListChecks,
  ListTree,
  Newspaper,
  Puzzle,
  ScrollText,
  Settings,
  type LucideIcon,
} from "lucide-react";

interface Destination {
  label: string;
  href: string;
  icon: LucideIcon;
}

export const MY_QUEUE = "/articles?queue=me";
export const INBOX = "/inbox";

/** The navigation links, in three groups: the archive, what its batches share, and the console itself. */
export const DESTINATIONS: Destination[][] = [
  [
    { label: "Overview", href: "/", icon: LayoutDashboard },
    { label: "Batches", href: "/batches", icon: Layers },
    { label: "Articles", href: "/articles", icon: Newspaper },
    { label: "My queue", href: MY_QUEUE, icon: ClipboardList },
    { label: "Inbox", href: INBOX, icon: Inbox },
  ],
  [
    { label: "Causes", href: "/causes", icon: ListTree },
    { label: "Gaps", href: "/gaps", icon: Puzzle },
    { label: "Library", href: "/library/authors", icon: Library },
    { label: "By hand", href: "/by-hand", icon: ListChecks },
  ],
  [
    { label: "Audit", href: "/audit", icon: ScrollText },
    { label: "Settings", href: "/settings/checks", icon: Settings },
  ],
];

const sectionOf = (path: string): string | undefined => path.split("/")[1];

export function currentDestination(
  pathname: string,
  search: Pick<URLSearchParams, "get">,
): string | undefined {
  const section = sectionOf(pathname);
  if (section === "articles" && search.get("queue") === "me") return MY_QUEUE;
  return DESTINATIONS.flat().find(({ href }) => sectionOf(href) === section)?.href;
}
