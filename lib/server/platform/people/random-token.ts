import { createHash, randomBytes } from "node:crypto";

export const randomToken = (): string => randomBytes(24).toString("base64url");

/** Tokens are long and random, so a fast hash is enough to make the stored form useless. */
export const hashToken = (token: string): string => createHash("sha256").update(token).digest("hex");
