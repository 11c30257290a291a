import { collectSooner } from "@/lib/core/format/collect-sooner";
import { readSource } from "@/lib/core/format/reader/read-source";
import type { ByteSource, ReadItem, ReadOptions } from "@/lib/core/format/reader/types";
import type { Source, SourceAccount, SourceOptions } from "./source";
import { WordPress } from "./wordpress/wordpress";

/** The systems whose exports Galley reads. To add one, write a `Source` and list it here. */
const SYSTEMS: (new (options: SourceOptions) => Source)[] = [WordPress];

/** Reads files in the migration format and other systems' exports as one set. Call `finish` last, then `close`. */
export class SourceSet {
  readonly accounts: SourceAccount[] = [];
  private readonly sources: Source[];
  /** How many files and records went to a source, and so come out only in `finish`. */
  taken = 0;
  private collectAsUsual: (() => void) | undefined;

  constructor(options: SourceOptions) {
    this.sources = SYSTEMS.map((System) => new System(options));
  }

  async *read(bytes: ByteSource, options: ReadOptions = {}): AsyncGenerator<ReadItem[], void> {
    const readOther: ReadOptions["readOther"] = (file, head, text) => {
      const items = this.sources.map((source) => source.readText(file, head, text)).find(Boolean);
      if (items) this.noteTaken(1);
      return items;
    };
    for await (const items of readSource(bytes, { ...options, readOther })) {
      const others = items.filter(
        (item) => item.type !== "record" || !this.sources.some((source) => source.take(item)),
      );
      this.noteTaken(items.length - others.length);
      if (others.length > 0) yield others;
    }
  }

  private noteTaken(count: number): void {
    this.taken += count;
    // A source holds the keys of all its files until the end.
    if (count > 0) this.collectAsUsual ??= collectSooner();
  }

  /** One item at a time, since each is made only when it is asked for. */
  async *finish(): AsyncGenerator<ReadItem[], void> {
    for (const source of this.sources) {
      const items = source.finish();
      let step = items.next();
      for (; !step.done; step = items.next()) yield [step.value];
      if (step.value) this.accounts.push(step.value);
    }
  }

  close(): void {
    for (const source of this.sources) source.close();
    this.collectAsUsual?.();
    this.collectAsUsual = undefined;
  }

  /** All of one upload. */
  async *readWhole(bytes: ByteSource, options?: ReadOptions): AsyncGenerator<ReadItem[], void> {
    try {
      yield* this.read(bytes, options);
      yield* this.finish();
    } finally {
      this.close();
    }
  }
}
