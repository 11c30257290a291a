import type { z } from "zod";
import { useValidation, type Validation } from "@/components/ui/use-validation";
import type { Endpoint, Input, Reply } from "@/lib/api/endpoint";
import { useApiMutation, type MutationOptions } from "./use-api-mutation";

export interface ApiForm<E extends Endpoint> extends Validation {
  /** Makes the call if the endpoint's schema accepts the body. */
  submit: (input: Input<E> & { body: unknown }, onSuccess?: () => void) => void;
  isPending: boolean;
  /** Set once the call has succeeded. */
  reply: Reply<E> | undefined;
}

/** A form that makes one API call. Give the result to a `Form` or a dialog as its `validation`. */
export function useApiForm<E extends Endpoint & { body: z.ZodType }>(
  endpoint: E,
  options: Omit<MutationOptions<E>, "onError"> = {},
): ApiForm<E> {
  const validation = useValidation();
  const mutation = useApiMutation(endpoint, { ...options, onError: validation.showRefusal });
  return {
    ...validation,
    isPending: mutation.isPending,
    reply: mutation.data,
    submit(input, onSuccess) {
      if (mutation.isPending || !validation.check(endpoint.body, input.body)) return;
      mutation.mutate(input, { onSuccess });
    },
  };
}
