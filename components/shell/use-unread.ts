import { useApi } from "@/components/api/use-api";
import { countInbox } from "@/lib/api/inbox";

export const INBOX_POLL_MS = 15_000;

/** The number of unread entries in the person's inbox. */
export const useUnread = (): number =>
  useApi(countInbox, {}, { refetchInterval: INBOX_POLL_MS }).data?.unread ?? 0;
