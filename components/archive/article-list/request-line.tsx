import { CornerDownLeft, MessageSquareWarning } from "lucide-react";
import type { ReactNode } from "react";
import { recipientName, type ChangeRequest } from "@/lib/api/requests";

const LINE = "mt-1 flex gap-1.5 text-xs";

/** What was asked and what was answered, for a row of a list. */
export function RequestLine({ request }: { request: ChangeRequest }): ReactNode {
  const { from, text, answer } = request;
  return (
    <>
      <p className={LINE}>
        <MessageSquareWarning className="mt-px size-3.5 text-warning" />
        <span className="line-clamp-2 wrap-anywhere">
          <span className="text-muted">
            {from.name} asked {recipientName(request)}
            {text ? ": " : " for changes"}
          </span>
          <bdi>{text}</bdi>
        </span>
      </p>
      {answer && (
        <p className={LINE}>
          <CornerDownLeft className="mt-px size-3.5 text-success" />
          <span className="line-clamp-2 wrap-anywhere">
            <span className="text-muted">
              {answer.actorName} answered “done”{answer.text && ": "}
            </span>
            <bdi>{answer.text}</bdi>
          </span>
        </p>
      )}
    </>
  );
}
