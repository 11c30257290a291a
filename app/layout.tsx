import "@fontsource-variable/inter/index.css";
import "@fontsource-variable/newsreader/opsz.css";
import "./globals.css";
import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { Providers } from "@/components/shell/providers";
import { THEME_COOKIE } from "@/components/shell/theme";

export const metadata: Metadata = {
  title: { default: "Galley", template: "%s · Galley" },
  description: "Proof a newsroom's archive before it moves into Graf.ly",
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // Read on the server, so that the first paint already has the chosen colours.
  const theme = (await cookies()).get(THEME_COOKIE)?.value;
  return (
    <html lang="en-GB" data-theme={theme}>
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
