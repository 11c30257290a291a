"use client";

import type { ReactNode } from "react";
import type { ArticleFrameProps } from "./frame-types";

export function ArticleFrame({ title, className }: ArticleFrameProps): ReactNode {
  return <iframe title={title} sandbox="allow-same-origin" className={className} />;
}
