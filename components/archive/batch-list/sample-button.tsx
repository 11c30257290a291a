"use client";
import { Newspaper } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { Button } from "@/components/ui/button";
import { loadSample } from "@/lib/api/batches";

export function SampleButton({ variant }: { variant?: "ghost" }): ReactNode {
  const router = useRouter();
  const load = useApiMutation(loadSample, {
    invalidates: [],
    onSuccess: ({ id }) => router.push(`/batches/${id}`),
  });
  return (
    <Button
      variant={variant}
      icon={Newspaper}
      loading={load.isPending || load.isSuccess}
      onClick={() => load.mutate({})}
    >
      Load the sample batch
    </Button>
  );
}
