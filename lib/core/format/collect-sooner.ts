import { setFlagsFromString } from "node:v8";

let askers = 0;

/**
 * On a machine with much memory, Node lets the heap grow to four times what is in use before it collects the
 * garbage. Work that holds the keys of a large set would then fill most of its memory with garbage.
 * This collects sooner, which takes a little more time, until the returned function is called.
 */
export function collectSooner(): () => void {
  if (askers++ === 0) setFlagsFromString("--heap-growing-percent=40");
  return () => {
    if (--askers === 0) setFlagsFromString("--heap-growing-percent=0");
  };
}
