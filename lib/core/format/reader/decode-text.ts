import { isAscii, isUtf8, transcode } from "node:buffer";
import { decodeLegacyLine } from "./decode-legacy";

/** A stretch of a file, with LF line ends. A guess about its encoding applies from the stretch's start. */
export interface TextPiece {
  text: string;
  guess?: string;
}

interface Decoder {
  /** How many of these bytes can be decoded without seeing what follows. */
  whole(bytes: Buffer): number;
  decode(bytes: Buffer): TextPiece[];
}

export async function* decodeText(blocks: AsyncIterable<Buffer>): AsyncGenerator<TextPiece[], void> {
  let decoder: Decoder | undefined;
  let held: Buffer = Buffer.alloc(0);
  let afterReturn = false;

  function withLineFeeds({ text, guess }: TextPiece): TextPiece {
    const rest = afterReturn && text.startsWith("\n") ? text.slice(1) : text;
    if (text) afterReturn = text.endsWith("\r");
    return { text: rest.includes("\r") ? rest.replace(/\r\n?/g, "\n") : rest, guess };
  }

  // Each block waits for the next, so that a small file is decoded, and recognised, in one piece.
  let failure: { error: unknown } | undefined;
  try {
    for await (const block of blocks) {
      const whole = decoder?.whole(held) ?? 0;
      if (decoder && whole) yield decoder.decode(held.subarray(0, whole)).map(withLineFeeds);
      decoder ??= decoderFor(block);
      held = whole < held.length ? Buffer.concat([held.subarray(whole), block]) : block;
    }
  } catch (error) {
    failure = { error };
  }
  if (decoder) yield decoder.decode(held).map(withLineFeeds);
  if (failure) throw failure.error;
}

function decoderFor(head: Buffer): Decoder {
  const start = head.toString("hex", 0, 4);
  if (/^(fffe0000|(?!00)..000000)/.test(start)) return wideDecoder(4, "LE", start.startsWith("fffe"));
  if (/^(0000feff|000000(?!00))/.test(start)) return wideDecoder(4, "BE", start.endsWith("feff"));
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return wideDecoder(2, "LE", start.startsWith("fffe"));
  if (/^(feff|00(?!00)..00(?!00))/.test(start)) return wideDecoder(2, "BE", start.startsWith("feff"));
  return declaredDecoder(head) ?? narrowDecoder();
}

/** XML names its own encoding. A Western one is often named wrongly, so those are still told from the bytes. */
function declaredDecoder(head: Buffer): Decoder | undefined {
  const name = /<\?xml\s[^<>]*encoding=["']([\w-]+)/.exec(head.toString("latin1", 0, 1024))?.[1];
  if (
    !name ||
    /^\s*[{[]/.test(head.toString("latin1", 0, 64)) ||
    (isUtf8(head.subarray(0, head.lastIndexOf("\n") + 1)) && !isAscii(head))
  )
    return undefined;
  try {
    const decoder = new TextDecoder(name);
    if (/^(?:utf-|windows-1252)/.test(decoder.encoding)) return undefined;
    return {
      whole: (bytes) => bytes.length,
      decode: (bytes) => [{ text: decoder.decode(bytes, { stream: true }) }],
    };
  } catch {
    return undefined;
  }
}

/** V8 gives a string of over 128 KB pages of its own, and getting those costs more than parsing the text. */
const PIECE = 24 * 1024;

function utf8Pieces(bytes: Buffer): TextPiece[] {
  const pieces: TextPiece[] = [];
  for (let at = 0; at < bytes.length;) {
    const piece = bytes.subarray(at, (at = bytes.indexOf(0x0a, at + PIECE) + 1 || bytes.length));
    // By way of UTF-16 is about three times as fast as decoding UTF-8 directly.
    const text = isAscii(piece)
      ? piece.toString("latin1")
      : transcode(piece, "utf8", "utf16le").toString("utf16le");
    pieces.push({ text });
  }
  return pieces;
}

function narrowDecoder(): Decoder {
  let afterLegacy = false;
  let noted = false;
  return {
    whole(bytes) {
      const lineEnd = bytes.lastIndexOf("\n") + 1 || bytes.lastIndexOf("\r") + 1;
      if (lineEnd) return lineEnd;
      const ascii = bytes.findLastIndex((byte) => byte < 0x80) + 1;
      if (ascii) return ascii;
      const lead = bytes.findLastIndex((byte) => byte >= 0xc0);
      return lead > 0 ? lead : bytes.length;
    },
    decode(bytes) {
      if (!afterLegacy && isUtf8(bytes)) return utf8Pieces(bytes);
      let piece: TextPiece = { text: "" };
      const pieces = [piece];
      for (const [line] of bytes.toString("latin1").matchAll(/[^\r\n]+[\r\n]*|[\r\n]+/g)) {
        const { text, legacy } = decodeLegacyLine(line, afterLegacy);
        afterLegacy = legacy ?? afterLegacy;
        if (legacy && !noted) {
          noted = true;
          const guess =
            "Some text is not UTF-8, first on this line, and was read as Windows-1252. Check that accents and quotation marks look right.";
          pieces.push((piece = { text: "", guess }));
        }
        piece.text += text;
      }
      return pieces;
    },
  };
}

function wideDecoder(width: 2 | 4, order: "LE" | "BE", marked: boolean): Decoder {
  let guess = marked
    ? undefined
    : `The file has no byte-order mark, and was read as UTF-${width * 8} ${order} from the look of its first bytes.`;
  const unitAt = (bytes: Buffer, at: number): number => bytes[`readUInt${order}`](at, width);

  function decodeUnits(bytes: Buffer): string {
    if (width === 2) return (order === "LE" ? bytes : Buffer.from(bytes).swap16()).toString("utf16le");
    let text = "";
    for (let at = 0; at < bytes.length; at += width) {
      const point = unitAt(bytes, at);
      text += point > 0x10ffff ? "\ufffd" : String.fromCodePoint(point);
    }
    return text;
  }

  return {
    whole(bytes) {
      const end = bytes.length - (bytes.length % width);
      return end && unitAt(bytes, end - width) >> 10 === 0xd800 >> 10 ? end - width : end;
    },
    decode(bytes) {
      const odd = bytes.length % width;
      // Half a surrogate pair cannot be stored as it is. As an escape it can, and means the same.
      const text = decodeUnits(bytes.subarray(0, bytes.length - odd)).replace(
        /\p{Surrogate}/gu,
        (half) => `\\u${half.charCodeAt(0).toString(16)}`,
      );
      const piece = { text: text + (odd ? bytes.toString("latin1", bytes.length - odd) : ""), guess };
      guess = undefined;
      return [piece];
    },
  };
}
