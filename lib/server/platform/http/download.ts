/** The name may be uploaded text, so the header carries an ASCII stand-in beside the encoded original. */
function disposition(name: string): string {
  const plain = name.replace(/[^\w. -]+/g, "_");
  const encoded = encodeURIComponent(name.toWellFormed().replace(/[/\\\p{Cc}]/gu, "_")).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`;
}

/** Streams a file, reading `content` only as fast as the client takes it. */
export function download(name: string, type: string, content: AsyncIterable<string | Uint8Array>): Response {
  const pieces = content[Symbol.asyncIterator]();
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const piece = await pieces.next();
      if (piece.done) controller.close();
      else controller.enqueue(typeof piece.value === "string" ? Buffer.from(piece.value) : piece.value);
    },
    async cancel() {
      await pieces.return?.();
    },
  });
  return new Response(body, {
    headers: {
      "content-type": type,
      "content-disposition": disposition(name),
      "x-content-type-options": "nosniff",
    },
  });
}
