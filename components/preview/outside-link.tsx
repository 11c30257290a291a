import type { ReactNode } from "react";
import { linkTarget } from "@/lib/core/html/sanitise-url";
import { usePage } from "./page-context";
import { Placeholder } from "./placeholder";

interface Props {
  /** As uploaded. */
  url: string;
  className?: string;
  children: ReactNode;
}

export function OutsideLink({ url, className, children }: Props): ReactNode {
  const { href, unsafe } = linkTarget(url, usePage().rules);
  return (
    <>
      <a className={className} href={href} title={url}>
        {children}
      </a>
      {unsafe && <Placeholder inline label="Link removed" detail={url} />}
    </>
  );
}
