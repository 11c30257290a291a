import { useEffect, useState } from "react";

/**
 * Whether the same thing has been on screen for `delay` milliseconds. `null` means that nothing is shown.
 * A key pressed sooner than that was probably meant for the previous article.
 */
export function useSeen(showing: string | null, delay: number): boolean {
  const [seen, setSeen] = useState<string | null>(null);
  useEffect(() => {
    const timer = setTimeout(() => setSeen(showing), delay);
    return () => clearTimeout(timer);
  }, [showing, delay]);
  return showing !== null && seen === showing;
}
