"use client";
import { ChevronDown, Download, FileArchive, FileText } from "lucide-react";
import Link from "next/link";
import { Fragment, type ReactNode } from "react";
import { useUrlState } from "@/components/api/use-url-state";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { KindBadge } from "@/components/release/targets/kind-badge";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem, MenuLabel } from "@/components/ui/menu";
import { Notice } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import { exportBatch, TargetQuery, type Push } from "@/lib/api/push";
import { apiPath } from "@/lib/api/request";
import type { Target } from "@/lib/api/targets";

const EXPORTS = { false: "Each author, picture and tag once", true: "Self-contained documents" };

function ExportMenu(): ReactNode {
  const { id } = useBatch();
  return (
    <Menu
      trigger={
        <Button icon={Download}>
          Export <ChevronDown />
        </Button>
      }
    >
      {Object.entries(EXPORTS).map(([selfContained, label]) => {
        const href = (format: "ndjson" | "zip"): string =>
          apiPath(exportBatch, { params: { id }, query: { format, selfContained } });
        return (
          <Fragment key={label}>
            <MenuLabel>{label}</MenuLabel>
            <MenuItem icon={FileText} href={href("ndjson")} download>
              NDJSON<span className="sr-only">, {label}</span>
            </MenuItem>
            <MenuItem icon={FileArchive} href={href("zip")} download>
              Zip with a manifest<span className="sr-only">, {label}</span>
            </MenuItem>
          </Fragment>
        );
      })}
    </Menu>
  );
}

function describe({ url, isDefault }: Target): string {
  const place = `${url ?? "Nothing leaves Galley"}.`;
  return isDefault ? place : `${place} It is not the default, so the batch stays signed.`;
}

interface Props {
  target: Target;
  targets: Target[];
  /** A push of this batch that is open on another target. */
  elsewhere?: Push;
}

export function Destination({ target, targets, elsewhere }: Props): ReactNode {
  const [, patch] = useUrlState(TargetQuery);
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <Select
          aria-label="Target"
          className="w-52 max-sm:flex-1"
          value={target.id}
          onChange={(id) => patch({ target: id })}
          options={targets.map(({ id, name, isDefault }) => ({
            value: id,
            label: isDefault ? `${name} (default)` : name,
          }))}
        />
        <p className="flex min-w-0 flex-1 items-center gap-2 text-sm text-muted max-sm:order-last max-sm:basis-full">
          <KindBadge kind={target.kind} />{" "}
          <span className="min-w-0 wrap-anywhere">
            {describe(target)}
            {target.kind === "sandbox" && (
              <>
                {" "}
                <Link href={`/settings/targets/${target.id}/received`} className="link">
                  See what it has received
                </Link>
              </>
            )}
          </span>
        </p>
        <ExportMenu />
      </div>
      {elsewhere && (
        <Notice
          tone="accent"
          action={
            <Button size="sm" onClick={() => patch({ target: elsewhere.targetId })}>
              Show it
            </Button>
          }
        >
          A push of this batch to {elsewhere.targetName} is {elsewhere.status}.
        </Notice>
      )}
    </>
  );
}
