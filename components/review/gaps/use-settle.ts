import { toast } from "sonner";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { plural } from "@/components/ui/format";
import { settleGaps, type Settling } from "@/lib/api/gaps";

/** Settles or reopens gaps, and offers to take that back. */
export function useSettle(onDone?: () => void): { settle: (gaps: Settling[]) => void; pending: boolean } {
  const revert = useApiMutation(settleGaps, { success: "Undone" });
  const { mutate, isPending } = useApiMutation(settleGaps, {
    onSuccess: ({ undo }, { body }) => {
      onDone?.();
      if (undo.length === 0) return void toast("Nothing changed.");
      const verb = body.gaps.some(({ resolution }) => resolution) ? "Settled" : "Reopened";
      toast.success(`${verb} ${plural(undo.length, "gap")}`, {
        duration: 8000,
        action: { label: "Undo", onClick: () => revert.mutate({ body: { gaps: undo } }) },
      });
    },
  });
  return { settle: (gaps) => mutate({ body: { gaps } }), pending: isPending };
}
