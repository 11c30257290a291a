/** Names an item of advice: one of a cause's fixes or, without a kind, the resolution of a gap. */
export const adviceKey = (cause: string, kind?: string): string =>
  kind === undefined ? `gap ${cause}` : `fix ${encodeURIComponent(kind)} ${cause}`;

export function parseAdviceKey(key: string): { cause: string; kind?: string } | undefined {
  const [, kind, cause] = /^(?:gap|fix ((?:[^\s%]|%[2-7][\dA-F])+)) (.+)$/s.exec(key) ?? [];
  return cause === undefined ? undefined : { cause, kind: kind && decodeURIComponent(kind) };
}
