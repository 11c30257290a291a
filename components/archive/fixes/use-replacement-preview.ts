import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import type { Reply } from "@/lib/api/endpoint";
import { previewReplacement, type Replacement } from "@/lib/api/replacements";
import { call } from "@/lib/api/request";
import { sumTotals } from "@/lib/core/output-audit/sum-differences";

type Preview = Reply<typeof previewReplacement>;

/** The server answers a long search in parts. This follows them to the end, and adds them up. */
export function useReplacementPreview(
  replacement: Replacement,
  onProgress: (searched: number) => void,
): UseQueryResult<Preview> {
  return useQuery({
    queryKey: ["replacement-preview", replacement],
    enabled: replacement.find !== "",
    gcTime: 0,
    staleTime: Infinity,
    retry: false,
    async queryFn({ signal }) {
      onProgress(0);
      const sum = await call(previewReplacement, { body: replacement }, { signal });
      while (sum.next !== null) {
        onProgress(sum.searched);
        const part = await call(
          previewReplacement,
          { body: { ...replacement, after: sum.next } },
          { signal },
        );
        for (const count of ["searched", "documents", "matches", "approved"] as const)
          sum[count] += part[count];
        sum.examples = [...sum.examples, ...part.examples].slice(0, 5);
        sum.differences = sumTotals([...sum.differences, ...part.differences]);
        sum.next = part.next;
      }
      return sum;
    },
  });
}
