import type { ReactNode } from "react";
import { usePage } from "./page-context";

/**
 * A link to another document of the archive. It works only if the screen that shows the preview supports
 * that.
 */
export function ArticleLink({
  documentId,
  children,
}: {
  documentId: number;
  children: ReactNode;
}): ReactNode {
  const { onOpenArticle } = usePage();
  if (!onOpenArticle) return children;
  return (
    <a
      href={`/articles/${documentId}`}
      onClick={(event) => {
        if (event.metaKey || event.ctrlKey) return;
        event.preventDefault();
        onOpenArticle(documentId);
      }}
    >
      {children}
    </a>
  );
}
