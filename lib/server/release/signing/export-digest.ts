import { createHash } from "node:crypto";
import { assemble, type OutgoingObject } from "@/lib/core/format/assemble";
import { signedLines } from "./signed-export";

/** The SHA-256 of a signature's export, worked out line by line while its documents are frozen. */
export class ExportDigest {
  private readonly hash = createHash("sha256");
  /** The objects that the lines so far carry. */
  readonly objectKeys = new Set<string>();
  lines = 0;

  /** Adds a document's line, and returns the objects that it is the first to need. */
  add(body: string, needs: readonly OutgoingObject[]): OutgoingObject[] {
    const fresh = needs.filter(({ key }) => !this.objectKeys.has(key));
    this.hash.update(`${assemble(body, fresh)}\n`);
    for (const { key } of fresh) this.objectKeys.add(key);
    this.lines++;
    return fresh;
  }

  /** A half-made hash cannot be stored, so the lines that another process froze are read back. */
  async catchUp(signatureId: number, firstPosition: number, frozen: number): Promise<void> {
    if (this.lines === frozen) return;
    const from = firstPosition + this.lines;
    for await (const line of signedLines(signatureId, { from, sent: this.objectKeys })) {
      this.hash.update(line);
      this.lines++;
    }
  }

  hex(): string {
    return this.hash.copy().digest("hex");
  }
}
