import type { ReactNode } from "react";
import { boxStyle, type MediumProps } from "./medium-props";
import { Picture } from "./picture";

export function Image({ medium, size }: MediumProps): ReactNode {
  return (
    <div className="media-frame" style={boxStyle(size)}>
      <Picture medium={medium} />
    </div>
  );
}
