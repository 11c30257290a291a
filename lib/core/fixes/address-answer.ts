/** Begins an answer that gives a new address where a fix asks for an id. */
export const ADDRESS_ANSWER = "url:";
