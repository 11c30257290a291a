const STATUS = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  too_large: 413,
  too_many: 429,
  target_failed: 502,
  unavailable: 503,
} as const;

export const REFUSAL_CODES = Object.keys(STATUS) as (keyof typeof STATUS)[];

/** A refusal whose message is written for the person who asked. */
export class Refusal extends Error {
  readonly status: number;

  constructor(
    readonly code: keyof typeof STATUS,
    message: string,
  ) {
    super(message);
    this.status = STATUS[code];
  }
}
