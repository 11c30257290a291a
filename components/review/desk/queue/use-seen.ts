import { useEffect, useState } from "react";

/**
 * Whether the same thing has been on screen for `delay` milliseconds, `null` standing for nothing.
 * A key that was struck sooner was meant for whatever was there before.
 */
export function useSeen(showing: string | null, delay: number): boolean {
  const [seen, setSeen] = useState<string | null>(null);
  useEffect(() => {
    const timer = setTimeout(() => setSeen(showing), delay);
    return () => clearTimeout(timer);
  }, [showing, delay]);
  return showing !== null && seen === showing;
}
