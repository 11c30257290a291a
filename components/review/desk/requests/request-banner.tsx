"use client";
import { CornerDownLeft, MessageSquareWarning } from "lucide-react";
import type { ReactNode } from "react";
import { useMe } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { Kbd } from "@/components/ui/kbd";
import { Notice } from "@/components/ui/notice";
import { recipientName, type ChangeRequest } from "@/lib/api/requests";

/** Each is absent if this person cannot do it now. */
export interface RequestActions {
  answer?: () => void;
  askAgain?: () => void;
}

interface Props extends RequestActions {
  request: ChangeRequest;
  className: string;
}

/** Says whose turn it is. */
export function RequestBanner({ request, answer, askAgain, className }: Props): ReactNode {
  const me = useMe();
  const button = (onClick: (() => void) | undefined, words: string, key: string): ReactNode =>
    onClick && (
      <Button size="sm" aria-keyshortcuts={key} onClick={onClick}>
        {words}
        <span aria-hidden className="flex max-lg:hidden">
          <Kbd>{key}</Kbd>
        </span>
      </Button>
    );
  const asker = request.from.id === me?.id ? "You" : request.from.name;
  const recipient = request.toPerson && request.toPerson.id === me?.id ? "you" : recipientName(request);
  const { text } = request.answer ?? request;
  const words = (
    <p className="line-clamp-3">
      <strong className="font-semibold">
        {request.answer
          ? `${request.answer.actorName} answered “done”`
          : `${asker} asked ${recipient} for changes`}
        {text ? ": " : "."}
      </strong>
      <bdi>{text}</bdi>
    </p>
  );
  return request.answer ? (
    <Notice
      tone="success"
      icon={CornerDownLeft}
      className={className}
      action={button(askAgain, "Ask again", "R")}
    >
      {words}
      <p className="text-muted">
        The request stands until {asker === "You" ? "you approve or lift" : `${asker} approves or lifts`} it.
      </p>
    </Notice>
  ) : (
    <Notice
      tone="warning"
      icon={MessageSquareWarning}
      className={className}
      action={button(answer, "Answer “done”", "D")}
    >
      {words}
    </Notice>
  );
}
