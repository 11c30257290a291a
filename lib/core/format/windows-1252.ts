/**
 * What Windows-1252 shows for the bytes 0x80 to 0x9F, where Latin-1 has control characters.
 * Some releases of Node decode it as Latin-1, so TextDecoder will not do.
 */
export const HIGH_BYTES = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
