import { createHash } from "node:crypto";
import { signedLines } from "./signed-export";

/** The SHA-256 of a signature's export, worked out line by line while its documents are frozen. */
export class ExportDigest {
  private readonly hash = createHash("sha256");
  /** The objects that the lines so far carry. */
  readonly objectKeys = new Set<string>();
  lines = 0;

  /** Reads the frozen documents back, up to this many. So the digest is of what is stored, whoever froze it. */
  async catchUp(signatureId: number, firstPosition: number, frozen: number): Promise<void> {
    const [from, before] = [firstPosition + this.lines, firstPosition + frozen];
    for await (const line of signedLines(signatureId, { from, before, sent: this.objectKeys })) {
      this.hash.update(line);
      this.lines++;
    }
    if (this.lines !== frozen) throw new Error(`Signature ${signatureId} lacks some frozen documents.`);
  }

  hex(): string {
    return this.hash.copy().digest("hex");
  }
}
