import { setFlagsFromString } from "node:v8";

const asked: number[] = [];

/** 0 leaves the choice to Node. */
const apply = (): void =>
  setFlagsFromString(`--heap-growing-percent=${asked.length > 0 ? Math.min(...asked) : 0}`);

/**
 * On a machine with much memory, Node lets the heap grow to four times what is in use before it collects the
 * garbage. Work that holds the keys of a large set would then fill most of its memory with garbage.
 * This allows only `percent` more, which takes a little more time, until the returned function is called.
 */
export function collectSooner(percent = 40): () => void {
  asked.push(percent);
  apply();
  return () => {
    asked.splice(asked.indexOf(percent), 1);
    apply();
  };
}
