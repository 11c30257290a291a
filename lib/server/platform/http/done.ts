/** The reply of a call that has nothing to say. */
export const done = (): { ok: true } => ({ ok: true });
