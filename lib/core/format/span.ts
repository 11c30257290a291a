/** Offsets into a string; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}
