import type { ReactNode } from "react";
import { Logo } from "@/components/ui/logo";

/** A decoration: a page of text with a proofreader's corrections. */
function Proof(): ReactNode {
  return (
    <div
      aria-hidden
      className="w-full max-w-lg -rotate-1 rounded-sm border bg-surface px-12 pt-9 pb-12 font-serif shadow-float"
    >
      <p className="flex justify-between border-b-3 border-double border-line-strong pb-2 font-sans">
        <span className="eyebrow">From the archive</span>
        <span className="eyebrow">Final proof</span>
      </p>
      <p className="mt-7 text-[2.75rem] leading-[1.08] font-medium text-balance tracking-[-0.02em]">
        Every story moves, and <s className="text-muted decoration-accent decoration-2">almost</s> nothing is
        lost
      </p>
      <p className="mt-5 text-lg leading-relaxed text-muted">
        Read each article as your readers saw it. Settle each fault once, for the whole archive. What you
        approve is{" "}
        <span className="text-ink underline decoration-accent decoration-wavy decoration-1 underline-offset-4">
          exactly
        </span>{" "}
        what Graf.ly receives.
      </p>
      <p className="mt-8 ml-auto w-fit -rotate-6 rounded border-2 border-accent px-3 py-1 font-sans text-sm font-bold tracking-[0.14em] text-accent uppercase">
        Pass for press
      </p>
    </div>
  );
}

interface Props {
  title: string;
  description: ReactNode;
  footnote?: ReactNode;
  children?: ReactNode;
}

/** The frame of the screens that people see before they are signed in. */
export function EntryLayout({ title, description, footnote, children }: Props): ReactNode {
  return (
    <main className="grid min-h-dvh lg:grid-cols-[minmax(30rem,2fr)_3fr]">
      <div className="flex flex-col p-6 sm:p-10">
        <Logo />
        <div className="m-auto flex w-full max-w-sm flex-col gap-6 py-12">
          <div>
            <h1 className="font-serif text-4xl leading-tight font-medium tracking-tight">{title}</h1>
            <p className="mt-1.5 wrap-anywhere text-muted">{description}</p>
          </div>
          {children}
          {footnote && <p className="border-t pt-5 text-sm text-muted">{footnote}</p>}
        </div>
      </div>
      <div className="hidden items-center justify-center border-l bg-sunken p-12 lg:flex">
        <Proof />
      </div>
    </main>
  );
}
