import { toast } from "sonner";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { plural } from "@/components/ui/format";
import type { Reply } from "@/lib/api/endpoint";
import { undoFix, type applyFix } from "@/lib/api/fixes";

/** Says what a fix did, and offers to take it back. */
export function useFixToast(): (applied: Reply<typeof applyFix>) => void {
  const undo = useApiMutation(undoFix, { success: "Fix undone" });
  return ({ fixId, findings, documents }) => {
    if (findings === 0) return void toast("There was nothing left to fix.");
    toast.success(`Fixed ${plural(findings, "finding")} in ${plural(documents, "document")}`, {
      duration: 8000,
      action: fixId !== null && { label: "Undo", onClick: () => undo.mutate({ params: { id: fixId } }) },
    });
  };
}
