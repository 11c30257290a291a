/** Whether this code means that a certificate comes from an authority that Node does not know. */
export const isUntrusted = (code = ""): boolean =>
  /^(DEPTH_ZERO_SELF_SIGNED_CERT|SELF_SIGNED_CERT_IN_CHAIN|UNABLE_TO_VERIFY_LEAF_SIGNATURE|UNABLE_TO_GET_ISSUER_CERT)/.test(
    code,
  );

/** An error's message on one line, to stand inside a sentence. */
export function clauseOf(error: unknown): string {
  const { message, code } = Object(error) as NodeJS.ErrnoException;
  const text = String(message || code || error).replace(/^\s+at .*$/gm, "");
  return text.replace(/\s+/g, " ").trim().replace(/\.$/, "").slice(0, 300);
}
