"use client";
import { BookOpen, Ellipsis, Eraser, Gauge, Inbox, Pencil, PlugZap, Star, Trash2, Zap } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Badge } from "@/components/ui/badge";
import { Button, LinkButton } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { formatNumber } from "@/components/ui/format";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { Notice } from "@/components/ui/notice";
import { emptySandbox, makeDefaultTarget, removeTarget, testTarget, type Target } from "@/lib/api/targets";
import { KindBadge } from "./kind-badge";
import { PaceDialog } from "./pace-dialog";
import { TargetDialog } from "./target-dialog";

const ACTS = {
  default: {
    endpoint: makeDefaultTarget,
    label: "Make default",
    title: (name: string) => `Make ${name} the default?`,
    description:
      "Pushes go there unless another target is chosen. Batches that it has not received count as signed, not pushed.",
  },
  empty: {
    endpoint: emptySandbox,
    label: "Empty",
    title: (name: string) => `Empty ${name}?`,
    description:
      "It forgets all that it has received, with its ledger, pushes and matches. Your batches are kept.",
  },
  remove: {
    endpoint: removeTarget,
    label: "Remove",
    title: (name: string) => `Remove ${name}?`,
    description:
      "Its settings and matches go with it. A real Graf.ly that has been pushed to cannot be removed.",
  },
};

function ActDialog({
  act,
  target,
  onClose,
}: {
  act: keyof typeof ACTS;
  target: Target;
  onClose: () => void;
}): ReactNode {
  const { endpoint, label, title, description } = ACTS[act];
  const run = useApiMutation(endpoint, { onSuccess: onClose });
  return (
    <ConfirmDialog
      title={title(target.name)}
      description={description}
      confirmLabel={label}
      danger={act !== "default"}
      loading={run.isPending}
      onClose={onClose}
      onConfirm={() => run.mutate({ params: { id: target.id } })}
    />
  );
}

function detailsOf({ url, entityId, pace, fromEnvironment, lookFirst }: Target): string {
  return [
    url === null ? "Built in" : `${url} · entity ${entityId}`,
    ...(fromEnvironment ? ["set by GRAFLY_URL"] : []),
    `${pace.concurrency} at once, ${pace.rate === null ? "no rate limit" : `${formatNumber(pace.rate)} a second`}`,
    ...(lookFirst ? ["looks each article up first"] : []),
  ].join(" · ");
}

export function TargetRow({
  target,
  defaultIsFixed,
}: {
  target: Target;
  defaultIsFixed: boolean;
}): ReactNode {
  const { id, name, kind, isDefault } = target;
  const [mayPush, mayAdminister] = [useMay("sign"), useMay("administer")];
  const [dialog, setDialog] = useState<keyof typeof ACTS | "edit" | "pace" | null>(null);
  const test = useApiMutation(testTarget, { invalidates: [] });
  const close = (): void => setDialog(null);

  return (
    <li aria-label={name} className="flex flex-col gap-3 px-4 py-3.5">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2.5">
        <div className="min-w-0 flex-1 basis-64">
          <div className="flex flex-wrap items-center gap-2">
            <h3 className="font-semibold wrap-anywhere">{name}</h3>
            <KindBadge kind={kind} />
            {isDefault && (
              <Badge tone="accent" icon={Star}>
                Default
              </Badge>
            )}
            {target.faults && (
              <Badge tone="warning" icon={Zap}>
                Injects faults
              </Badge>
            )}
          </div>
          <p className="mt-0.5 text-sm wrap-anywhere text-muted">{detailsOf(target)}</p>
        </div>
        <div className="flex flex-wrap gap-2 max-sm:[&_a>svg]:hidden">
          {kind === "sandbox" && (
            <LinkButton size="sm" icon={Inbox} href={`/settings/targets/${id}/received`}>
              Received
            </LinkButton>
          )}
          <LinkButton size="sm" icon={BookOpen} href={`/settings/targets/${id}/catalogue`}>
            Catalogue
          </LinkButton>
          {mayPush && (
            <>
              <Button
                size="sm"
                icon={PlugZap}
                loading={test.isPending}
                onClick={() => test.mutate({ params: { id } })}
              >
                Test
              </Button>
              <Menu trigger={<Button size="sm" icon={Ellipsis} aria-label={`More for ${name}`} />}>
                <MenuItem icon={Gauge} onSelect={() => setDialog("pace")}>
                  Set the pace…
                </MenuItem>
                {mayAdminister && (
                  <>
                    <MenuItem icon={Pencil} onSelect={() => setDialog("edit")}>
                      Edit…
                    </MenuItem>
                    <MenuItem
                      icon={Star}
                      disabled={isDefault || defaultIsFixed}
                      onSelect={() => setDialog("default")}
                    >
                      Make default…
                    </MenuItem>
                    <MenuSeparator />
                    {kind === "sandbox" && (
                      <MenuItem danger icon={Eraser} onSelect={() => setDialog("empty")}>
                        Empty…
                      </MenuItem>
                    )}
                    <MenuItem danger icon={Trash2} disabled={isDefault} onSelect={() => setDialog("remove")}>
                      Remove…
                    </MenuItem>
                  </>
                )}
              </Menu>
            </>
          )}
        </div>
      </div>
      <div role="status" className="empty:hidden">
        {test.data && (
          <Notice
            tone={test.data.ok ? "success" : "danger"}
            title={test.data.ok ? "Connected" : "The test failed"}
          >
            {test.data.message}
          </Notice>
        )}
      </div>
      {dialog === "edit" && <TargetDialog target={target} onClose={close} />}
      {dialog === "pace" && <PaceDialog target={target} onClose={close} />}
      {dialog && dialog !== "edit" && dialog !== "pace" && (
        <ActDialog act={dialog} target={target} onClose={close} />
      )}
    </li>
  );
}
