import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";

/** A new private authority, and a certificate from it for `localhost`. It needs the program `openssl`. */
export function issueCertificate(folder: string): { authorityFile: string; key: string; cert: string } {
  const request = "req -x509 -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1";
  for (const details of [
    "-subj /CN=Authority -keyout authority.key -out authority.pem",
    "-subj /CN=localhost -addext subjectAltName=DNS:localhost -CA authority.pem -CAkey authority.key -keyout host.key -out host.pem",
  ]) {
    execFileSync("openssl", `${request} ${details}`.split(" "), { cwd: folder, stdio: "pipe" });
  }
  const read = (name: string) => readFileSync(path.join(folder, name), "utf8");
  return { authorityFile: path.join(folder, "authority.pem"), key: read("host.key"), cert: read("host.pem") };
}
