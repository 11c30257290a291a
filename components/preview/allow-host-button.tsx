import type { ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { allowHost, getLook } from "@/lib/api/appearance";

/** Renders nothing for someone who may not allow hosts. */
export function AllowHostButton({ host, success }: { host: string; success?: string }): ReactNode {
  const allow = useApiMutation(allowHost, { success, invalidates: [getLook] });
  if (!useMay("administer")) return null;
  return (
    <Button size="sm" aria-label={`Allow ${host}`} onClick={() => allow.mutate({ body: { host } })}>
      Allow
    </Button>
  );
}
