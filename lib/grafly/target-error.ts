/**
 * - `denied`: the key is not accepted.
 * - `misconfigured`: the target does not behave as the settings say.
 * - `busy`, `unreachable`, `refused`: the request had no effect.
 * - `failed`: the target answered with an error, but may have stored the document first.
 * - `silent`: no answer from the target itself, which may still be at work.
 */
export type Failure = "denied" | "misconfigured" | "busy" | "unreachable" | "refused" | "failed" | "silent";

/** A call that did not succeed. The message is fit to show, and never holds the key. */
export class TargetError extends Error {
  constructor(
    readonly failure: Failure,
    message: string,
    readonly retryAfterMs: number | null = null,
  ) {
    super(message);
  }

  get outcomeIsUnknown(): boolean {
    return this.failure === "failed" || this.failure === "silent";
  }

  get isTransient(): boolean {
    return this.outcomeIsUnknown || this.failure === "busy" || this.failure === "unreachable";
  }
}

/** A write was answered with a redirect. Some servers do that after storing, and others instead of storing. */
export class Redirected extends TargetError {
  constructor(message: string) {
    super("failed", message);
  }
}
