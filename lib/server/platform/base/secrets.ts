import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import path from "node:path";
import { Refusal } from "./errors";
import { dataDir, dataDirFault } from "./paths";
import { writeOnce } from "./write-once";

const CIPHER = "aes-256-gcm";
const MIN_LENGTH = 32;

let stored: string | undefined;

function storedSecret(): string {
  try {
    return writeOnce(path.join(dataDir(), "secret"), () => randomBytes(32).toString("hex"));
  } catch (error) {
    throw dataDirFault(error);
  }
}

function secret(): string {
  const given = process.env.GALLEY_SECRET;
  if (!given) return (stored ??= storedSecret());
  if (given.length < MIN_LENGTH)
    throw new Refusal(
      "invalid",
      `GALLEY_SECRET needs at least ${MIN_LENGTH} characters; \`openssl rand -hex 32\` makes one.`,
    );
  return given;
}

/** Each purpose has its own key, so that one leaked key does not reveal the others. */
export function keyFor(purpose: "sealing" | "sessions" | "fingerprint"): Buffer {
  return Buffer.from(hkdfSync("sha256", secret(), "galley", purpose, 32));
}

/** Tells one secret from another, and is safe to store or show. */
export const secretFingerprint = (): string => keyFor("fingerprint").toString("hex", 0, 6);

/** Encrypts text for the database. The secret is never stored there, nor in a backup. */
export function seal(text: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, keyFor("sealing"), nonce);
  const bytes = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
  return ["v1", ...[nonce, cipher.getAuthTag(), bytes].map((part) => part.toString("base64url"))].join(".");
}

export function unseal(sealed: string): string {
  const key = keyFor("sealing");
  const [, nonce = "", tag = "", bytes = ""] = sealed.split(".");
  try {
    const decipher = createDecipheriv(CIPHER, key, Buffer.from(nonce, "base64url"), { authTagLength: 16 });
    decipher.setAuthTag(Buffer.from(tag, "base64url"));
    return Buffer.concat([decipher.update(bytes, "base64url"), decipher.final()]).toString();
  } catch {
    throw new Refusal(
      "conflict",
      "This key was stored under another secret. Give Galley that GALLEY_SECRET, or enter the key again.",
    );
  }
}
