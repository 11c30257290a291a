import { useMutation, useQueryClient, type UseMutationResult } from "@tanstack/react-query";
import { toast } from "sonner";
import type { Endpoint, Input, Reply } from "@/lib/api/endpoint";
import { call } from "@/lib/api/request";
import { errorMessage } from "@/components/ui/error-message";
import { apiKey } from "./use-api";

export interface MutationOptions<E extends Endpoint> {
  /** The toast to show on success. */
  success?: string | ((reply: Reply<E>) => string);
  onSuccess?: (reply: Reply<E>, input: Input<E>) => void;
  /** Replaces the error toast. */
  onError?: (error: Error) => void;
  /**
   * The endpoints whose replies are fetched again. The default is all, since most changes alter counts on
   * other screens.
   */
  invalidates?: Endpoint[];
}

export function useApiMutation<E extends Endpoint>(
  endpoint: E,
  { success, onSuccess, onError, invalidates }: MutationOptions<E> = {},
): UseMutationResult<Reply<E>, Error, Input<E>> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (input: Input<E>) => call(endpoint, input),
    onSuccess: (reply, input) => {
      if (success) toast.success(typeof success === "string" ? success : success(reply));
      onSuccess?.(reply, input);
    },
    onError: onError ?? ((error) => void toast.error(errorMessage(error))),
    // This also runs after a failure, because a refusal often means that the screen is out of date.
    onSettled: () => {
      for (const queryKey of invalidates?.map(apiKey) ?? [[]]) void client.invalidateQueries({ queryKey });
    },
  });
}
