/** Steps that run when a comparison has ended, before the site is called ready. Each must be safe to repeat. */
export const WHEN_READ: ((signal: AbortSignal) => Promise<void>)[] = [];
