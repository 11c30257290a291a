import clsx from "clsx";
import { useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { DEVICES, type Device } from "@/components/preview/devices";

/** Gives its content a device's true width, so that media queries apply, and scales it down to fit the pane. */
export function DeviceBox({ device, children }: { device?: Device; children: ReactNode }): ReactNode {
  const pane = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(Infinity);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setRoom(entry?.contentRect.width || Infinity));
    if (pane.current) observer.observe(pane.current);
    return () => observer.disconnect();
  }, []);

  const width = DEVICES.find(({ value }) => value === device)?.width;
  const scale = width ? Math.min(1, room / width) : 1;
  return (
    <div ref={pane} className="absolute inset-0 flex justify-center overflow-clip">
      <div
        className={clsx("relative shrink-0 origin-top", width && width < room && "ring-1 ring-line-strong")}
        style={{ width: width ?? "100%", height: `${100 / scale}%`, scale: scale < 1 ? scale : undefined }}
      >
        {children}
      </div>
    </div>
  );
}
