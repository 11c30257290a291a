"use client";
import { Check, CircleAlert, CircleHelp, Clock, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { formatDateTime, plural } from "@/components/ui/format";
import { TimeAgo } from "@/components/ui/time-ago";
import type { Tone } from "@/components/ui/tone";
import { cancelMail, listMail, retryMail, type Mail } from "@/lib/api/mail";

const STATUSES: Record<Mail["status"], { label: string; tone: Tone; icon: LucideIcon }> = {
  waiting: { label: "Waiting", tone: "neutral", icon: Clock },
  sending: { label: "Sending", tone: "neutral", icon: Clock },
  sent: { label: "Sent", tone: "success", icon: Check },
  failed: { label: "Failed", tone: "danger", icon: CircleAlert },
  unsure: { label: "May have arrived", tone: "warning", icon: CircleHelp },
  cancelled: { label: "Cancelled", tone: "neutral", icon: Check },
};

function whatNext({ status, attempts, dueAt }: Mail): string {
  if (status === "waiting")
    return `After ${plural(attempts, "attempt")}, Galley tries again on ${formatDateTime(dueAt)}.`;
  return status === "unsure"
    ? "Ask whether it came before you send it again."
    : "Galley does not try again by itself.";
}

function MailRow({ mail }: { mail: Mail }): ReactNode {
  const { id, address, subject, status, problem } = mail;
  const retry = useApiMutation(retryMail, { invalidates: [listMail] });
  const cancel = useApiMutation(cancelMail, { invalidates: [listMail] });
  const { label, ...look } = STATUSES[status];
  return (
    <li className="flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-2.5 text-sm">
      <div className="min-w-0 flex-1 basis-52">
        <p className="truncate font-medium">{address}</p>
        <p className="truncate text-muted">
          {subject} · <TimeAgo when={mail.createdAt} />
        </p>
      </div>
      <Badge {...look}>{label}</Badge>
      {problem && status !== "sending" && (
        <div className="flex basis-full flex-wrap items-center gap-x-3 gap-y-2 rounded-md bg-sunken px-3 py-2">
          <div className="min-w-0 flex-1 basis-52 text-xs wrap-anywhere">
            <p>{problem}</p>
            <p className="text-muted">{whatNext(mail)}</p>
          </div>
          <div className="ml-auto flex gap-1">
            <Button size="sm" loading={retry.isPending} onClick={() => retry.mutate({ params: { id } })}>
              Send again<span className="sr-only"> to {address}</span>
            </Button>
            <Button size="sm" variant="ghost" onClick={() => cancel.mutate({ params: { id } })}>
              Give up<span className="sr-only"> the mail to {address}</span>
            </Button>
          </div>
        </div>
      )}
    </li>
  );
}

const isOnItsWay = ({ status, problem }: Mail): boolean =>
  status === "sending" || (status === "waiting" && !problem);

export function MailSection(): ReactNode {
  const { data } = useApi(
    listMail,
    {},
    { refetchInterval: ({ state }) => (state.data?.mails.some(isOnItsWay) ? 1000 : 30_000) },
  );
  if (!data || (!data.server && data.mails.length === 0)) return null;
  return (
    <Section
      title="Mail"
      description={
        data.server
          ? `Invitations and digests go through ${data.server}.`
          : "SMTP_URL is not set, so Galley sends no mail."
      }
      flush
    >
      {data.mails.length === 0 && <p className="px-4 py-3 text-sm text-muted">Nothing has been sent yet.</p>}
      <ul className="divide-y">
        {data.mails.map((mail) => (
          <MailRow key={mail.id} mail={mail} />
        ))}
      </ul>
    </Section>
  );
}
