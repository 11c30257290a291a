import type { ReactNode } from "react";
import { usePage } from "./page-context";

/** Opens another document of the archive in the console, where the page's owner offers that. */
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
