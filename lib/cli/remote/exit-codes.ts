export const EXIT = {
  ok: 0,
  /** Errors in the batch, refused documents, changes that were not sent, or a proof with faults. */
  needsPerson: 1,
  /** Bad usage, no Galley, the wrong role or the wrong state. */
  failed: 2,
  /** The push is running, paused or cancelled. */
  unfinished: 3,
} as const;
