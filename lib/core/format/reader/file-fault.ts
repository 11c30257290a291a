/** Something wrong with a file's bytes, which becomes a refusal. Any other error is ours, and propagates. */
export class FileFault extends Error {
  /** How far the file's text had been read. */
  line?: number;
  /** A cut ends both a member and the archive around it, and is told only once. */
  told = false;
}

/** A fault that ends the whole source, and not just the member in which it showed. */
export class SourceFault extends FileFault {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
