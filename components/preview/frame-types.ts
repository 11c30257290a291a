import type { Look } from "@/lib/api/appearance";
import type { Level } from "@/lib/api/findings";
import type { PreviewModel } from "@/lib/api/preview";
import type { SiteLook } from "@/lib/api/site-look";
import type { Device } from "./devices";

/** A finding or comment. It is drawn beside the innermost part of the page that holds its `path`. */
export interface Pin {
  id: string;
  path: string;
  level: Level | "comment";
  /** Its tooltip and accessible name. */
  label: string;
}

export interface Difference {
  id: string;
  /** A path in the document that the frame shows. For a shared object, the path of its reference. */
  path: string;
  kind: "added" | "removed" | "changed";
  /** Shown in place of the kind's own word. */
  label?: string;
}

export type EditKind =
  | "title"
  | "alternate-title"
  | "description"
  | "paragraph"
  | "quote"
  | "caption"
  | "date"
  | "byline"
  | "taxonomy";

export interface EditTarget {
  kind: EditKind | "arrange";
  /**
   * The value to edit: `/content/title`, `/content/body/3/html`, `/metadata/published`, `/metadata/authors`,
   * `/metadata/taxonomies`. For a caption, the reference to its medium.
   */
  path: string;
  /** For a caption: the medium whose `title` and `description` it shows. */
  objectKey?: string;
  /** Where it is, in the console's viewport. */
  rect: DOMRect;
}

export interface ArticleFrameProps {
  model: PreviewModel;
  /** The frame's accessible name. */
  title: string;
  /** Scaled down where it is wider than the pane. Without one, the page is as wide as the pane. */
  device?: Device;
  pins?: Pin[];
  /** A pin or a difference, which is highlighted. Each new object scrolls it into view, even with the same id. */
  selected?: { id: string };
  onSelect?: (id: string) => void;
  differences?: Difference[];
  /** Parts of the page offer "Edit" only when this is given. */
  onEdit?: (target: EditTarget) => void;
  /** Blocks offer "Comment" only when this is given. */
  onComment?: (path: string) => void;
  onOpenArticle?: (documentId: number) => void;
  /** Called once a model is on screen. */
  onDrawn?: (model: PreviewModel) => void;
  /** Frames with the same name scroll together. */
  scrollGroup?: string;
  /** Used instead of the saved look, to try out settings. */
  look?: Look;
  /** Used instead of the adopted look of the legacy site, to try one out. */
  siteLook?: SiteLook;
  /** The frame fills this box, so give it a height. */
  className?: string;
}
