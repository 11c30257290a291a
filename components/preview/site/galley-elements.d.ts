import type { HTMLAttributes } from "react";

declare module "react" {
  namespace JSX {
    /** A site's stylesheet has rules for `span` and `div`, but none for these. See `public/themes/site.css`. */
    interface IntrinsicElements {
      "galley-part": HTMLAttributes<HTMLElement>;
      "galley-block": HTMLAttributes<HTMLElement>;
    }
  }
}
