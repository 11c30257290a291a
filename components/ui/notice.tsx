import clsx from "clsx";
import { CircleAlert, CircleCheck, Info, Puzzle, TriangleAlert, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { GROUND, TEXT, type Tone } from "./tone";

const ICONS: Record<Tone, LucideIcon> = {
  neutral: Info,
  accent: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
  gap: Puzzle,
};

interface Props {
  tone?: Tone;
  icon?: LucideIcon;
  title?: ReactNode;
  action?: ReactNode;
  className?: string;
  children?: ReactNode;
}

export function Notice({
  tone = "neutral",
  icon: Icon = ICONS[tone],
  title,
  action,
  className,
  children,
}: Props): ReactNode {
  return (
    <div
      role={tone === "danger" ? "alert" : undefined}
      className={clsx(
        "flex flex-wrap items-center gap-x-4 gap-y-2 rounded-lg px-3.5 py-2.5 text-sm",
        GROUND[tone],
        className,
      )}
    >
      <div className="flex min-w-0 flex-1 basis-52 gap-2.5">
        <Icon className={clsx("mt-0.5", TEXT[tone])} />
        <div className="min-w-0 flex-1 break-words">
          {title && <p className="font-semibold">{title}</p>}
          {children}
        </div>
      </div>
      {action}
    </div>
  );
}
