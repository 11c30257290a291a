import { gunzipSync } from "node:zlib";
import { decodePage } from "@/lib/core/legacy-site/pages/decode-page";
import { isCompressed } from "./store-files";

interface Packed {
  contentType: string;
  bytes: Buffer;
}

export const unpack = ({ contentType, bytes }: Packed): Buffer =>
  isCompressed(contentType) ? gunzipSync(bytes) : bytes;

export const htmlOf = (packed: Packed): string => decodePage(unpack(packed), packed.contentType);
