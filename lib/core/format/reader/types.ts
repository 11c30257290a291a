import type { Json } from "@/lib/core/format/json";
import type { TextPiece } from "./decode-text";

/** A file on disk or an upload in the database. Ranges are needed because a zip keeps its index at the end. */
export interface ByteSource {
  name: string;
  size: number;
  /** The bytes from `start` up to, not including, `end`. */
  read(start: number, end: number): AsyncIterable<Uint8Array>;
}

export interface FileLine {
  /** The source's name, followed by the member's path inside an archive. */
  file: string;
  /** From 1. */
  line: number;
}

/** Valid JSON of any kind: whether it is a document is for the rules to say. */
export interface ReadRecord extends FileLine {
  type: "record";
  /** The record's own text, decoded, with LF line ends and without trailing commas. */
  text: string;
  value: Json;
}

export interface BrokenRecord extends FileLine {
  type: "broken";
  /** The text that could not be read; cut short only when it is past the size limit. */
  text: string;
  reason: string;
}

/** Something that the reader had to guess or chose to skip. */
export interface ReadNote extends FileLine {
  type: "note";
  message: string;
}

/** A file, or the rest of one, that cannot be read: empty, XML, a spreadsheet, a cut-off archive. */
export interface RefusedFile extends FileLine {
  type: "refused";
  reason: string;
}

export type ReadItem = ReadRecord | BrokenRecord | ReadNote | RefusedFile;

export interface ReadOptions {
  /** Told how many of the source's bytes have been consumed so far. */
  onBytes?: (bytes: number) => void;
  /** The source was found in a folder, so it is skipped with a note if it is no export, as in an archive. */
  member?: boolean;
  /** Asked first about each text file. If it gives items, they stand for the whole file. */
  readOther?(
    file: string,
    head: string,
    text: AsyncIterable<TextPiece[]>,
  ): AsyncGenerator<ReadItem[], void> | undefined;
}

export type Chunks = AsyncIterable<Uint8Array>;

/** A file inside an archive. Its bytes can be read only until the next member is asked for. */
export interface Member {
  path: string;
  chunks: Chunks;
}
