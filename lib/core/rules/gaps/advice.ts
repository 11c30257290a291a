/** Ends the message of every gap. */
export const SETTLE = "A developer settles this once for all articles, on the gap board.";
