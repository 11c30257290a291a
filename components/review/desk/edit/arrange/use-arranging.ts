import { useMutation, useQueryClient } from "@tanstack/react-query";
import { apiQuery } from "@/components/api/use-api";
import { arrangeDocument, getOutline, type Outline, type Step } from "@/lib/api/arrangements";
import { call } from "@/lib/api/request";

export interface Arranging {
  /** Saves one step. `then` gets the outline after it. */
  take(step: Step, then?: (outline: Outline) => void): void;
  isPending: boolean;
  error: Error | null;
  /** What the last step did. */
  said: string | undefined;
  reset(): void;
}

export function useArranging(id: number, { version }: Outline, onSaved: (fixId: number) => void): Arranging {
  const client = useQueryClient();
  const params = { id };
  const { mutate, isPending, error, data, reset } = useMutation({
    mutationFn: (step: Step) => call(arrangeDocument, { params, body: { seen: version, step } }),
    onSuccess({ fixId, outline }) {
      client.setQueryData(apiQuery(getOutline, { params }).queryKey, outline);
      if (fixId !== null) onSaved(fixId);
    },
    // After a refusal too, as a colleague's change is then not yet on the screen.
    onSettled: () => void client.invalidateQueries(),
  });
  function take(step: Step, then?: (outline: Outline) => void): void {
    if (!isPending) mutate(step, { onSuccess: ({ outline }) => then?.(outline) });
  }
  return { take, isPending, error, said: data?.label, reset };
}
