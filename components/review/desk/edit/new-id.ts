/** For an author or taxonomy that an editor creates. `randomUUID` is missing on a console served over plain HTTP. */
export function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(8));
  return `galley-${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}
