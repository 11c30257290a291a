/** The address at which a program on this machine finds the Galley that listens on `HOST` and `PORT`. */
export function localOrigin(port: number | string = process.env.PORT || 3000): string {
  const host = process.env.HOST ?? "";
  const name = ["", "0.0.0.0", "::"].includes(host) ? "127.0.0.1" : host.includes(":") ? `[${host}]` : host;
  return `http://${name}:${port}`;
}
