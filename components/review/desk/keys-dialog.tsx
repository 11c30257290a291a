"use client";
import type { ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { Kbd } from "@/components/ui/kbd";
import { KEYS } from "./keys";

export function KeysDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog
      title="Keys"
      description="A decision moves on to the next article. Space and the arrows scroll."
      onClose={onClose}
    >
      <div className="grid gap-x-10 gap-y-5 sm:grid-cols-2">
        {Object.entries(KEYS).map(([group, commands]) => (
          <section key={group}>
            <h3 className="eyebrow mb-1.5">{group}</h3>
            <dl className="text-sm">
              {Object.values<{ keys: readonly string[]; label: string }>(commands).map(({ keys, label }) => (
                <div key={label} className="flex items-center justify-between gap-4 py-1">
                  <dt>{label}</dt>
                  <dd className="flex gap-1">
                    {keys.map((key) => (
                      <Kbd key={key}>{key.toUpperCase()}</Kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
