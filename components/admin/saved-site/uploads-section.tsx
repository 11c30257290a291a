import { CircleAlert, Pause, Play, Trash2 } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Badge } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { formatPercent, plural } from "@/components/ui/format";
import { Progress } from "@/components/ui/progress";
import { TimeAgo } from "@/components/ui/time-ago";
import { removeLegacySite, updateFetch, type SiteUpload } from "@/lib/api/legacy-site";

function contentsOf({ pages, files, broken, skipped }: SiteUpload): string {
  const parts = [
    plural(pages, "page"),
    files > 0 && plural(files, "stylesheet, font or picture", "stylesheets, fonts and pictures"),
    broken > 0 && plural(broken, "broken page"),
    skipped > 0 && `${plural(skipped, "other file")} left out`,
  ];
  return parts.filter(Boolean).join(" · ");
}

function FetchButton({ upload: { id, status, fetch } }: { upload: SiteUpload }): ReactNode {
  const update = useApiMutation(updateFetch);
  const isRunning = status === "reading";
  if (!fetch || status === "removing" || (!isRunning && status !== "paused" && fetch.refused.length === 0))
    return null;
  return (
    <Button
      size="sm"
      icon={isRunning ? Pause : Play}
      loading={update.isPending}
      onClick={() => update.mutate({ params: { id }, body: { paused: isRunning } })}
    >
      {isRunning ? "Pause" : status === "paused" ? "Resume" : "Try those hosts again"}
    </Button>
  );
}

function UploadRow({ upload, onRemove }: { upload: SiteUpload; onRemove: () => void }): ReactNode {
  const { name, url, status, failure, share, fetch, createdByName, createdAt } = upload;
  const mayChange = useMay("upload");
  const working = fetch
    ? `${status === "paused" ? "Paused" : "Fetching"}, at most ${plural(fetch.rate, "request")} a second`
    : "Reading";
  return (
    <li className="flex flex-col gap-2 px-4 py-3 text-sm">
      <div className="flex items-center gap-2">
        <div className="min-w-0 flex-1">
          <p className="flex items-center gap-2">
            <span className="truncate font-medium">{name}</span>
            {url && <span className="truncate text-muted">{url}</span>}
            {status === "failed" && (
              <Badge tone="danger" icon={CircleAlert}>
                Failed
              </Badge>
            )}
            {status === "removing" && <Badge icon={Trash2}>Being removed</Badge>}
          </p>
          <p className="text-muted">{failure ?? contentsOf(upload)}</p>
        </div>
        <p className="shrink-0 text-muted max-md:hidden">
          {createdByName}, <TimeAgo when={createdAt} />
        </p>
        {mayChange && <FetchButton upload={upload} />}
        {mayChange && status !== "removing" && (
          <IconButton label={`Remove ${name}`} icon={Trash2} onClick={onRemove} />
        )}
      </div>
      {(status === "reading" || status === "paused") && (
        <Progress
          label={working}
          value={share}
          tone={status === "paused" ? "neutral" : "accent"}
          detail={formatPercent(share)}
        />
      )}
      {fetch && fetch.refused.length > 0 && (
        <p className="text-muted">
          Not fetched, because these are not{" "}
          <Link href="/settings/appearance" className="underline">
            allowed hosts
          </Link>
          :{" "}
          {fetch.refused
            .map(({ host, addresses }) => `${host} (${plural(addresses, "address", "addresses")})`)
            .join(", ")}
          .
        </p>
      )}
    </li>
  );
}

export function UploadsSection({
  uploads,
  actions,
}: {
  uploads: SiteUpload[];
  actions: ReactNode;
}): ReactNode {
  const [removing, setRemoving] = useState<SiteUpload>();
  const remove = useApiMutation(removeLegacySite, { onSuccess: () => setRemoving(undefined) });
  return (
    <Section
      flush
      title="What is saved"
      description="Where two hold the same address, the later one counts."
      actions={actions}
    >
      <ul className="divide-y">
        {uploads.map((upload) => (
          <UploadRow key={upload.id} upload={upload} onRemove={() => setRemoving(upload)} />
        ))}
      </ul>
      {removing && (
        <ConfirmDialog
          danger
          title={`Remove “${removing.name}”?`}
          description="Its files are deleted, with the findings that came from its pages. What was already restored from them stays in the articles."
          confirmLabel="Remove"
          loading={remove.isPending}
          onConfirm={() => remove.mutate({ query: { upload: removing.id } })}
          onClose={() => setRemoving(undefined)}
        />
      )}
    </Section>
  );
}
