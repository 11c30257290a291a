"use client";
import { ArrowUpDown, ExternalLink, Keyboard, PencilLine } from "lucide-react";
import type { ReactNode } from "react";
import { DEVICES, type Device } from "@/components/preview/devices";
import { Button, IconButton, LinkButton } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { Segmented } from "@/components/ui/segmented";
import { Select } from "@/components/ui/select";
import { Tooltip } from "@/components/ui/tooltip";
import type { DocumentView } from "@/lib/api/desk";
import { canShow, View, VIEW_NAMES } from "./views/views";

interface Props {
  article: DocumentView | undefined;
  view: View;
  onView: (view: View) => void;
  device: Device;
  onDevice: (device: Device) => void;
  onEdit: (() => void) | undefined;
  onArrange?: () => void;
  onHelp: () => void;
  /** The article's position in the queue. */
  children: ReactNode;
}

export function Toolbar({
  article,
  view,
  onView,
  device,
  onDevice,
  onEdit,
  onArrange,
  onHelp,
  children,
}: Props): ReactNode {
  const options = View.options.map((value) => ({
    value,
    label: VIEW_NAMES[value],
    disabled: !article || !canShow(value, article),
  }));
  const width = DEVICES.find(({ value }) => value === device) ?? DEVICES[0];
  return (
    <div className="@container relative z-10 flex h-11 shrink-0 items-center gap-2 border-b px-1.5">
      {children}
      <div className="flex min-w-0 flex-1 justify-center">
        <Segmented
          label="View"
          value={view}
          onChange={onView}
          options={options}
          className="@max-3xl:hidden"
        />
        <Select aria-label="View" value={view} onChange={onView} options={options} className="@3xl:hidden" />
      </div>
      <div className="flex shrink-0 items-center">
        <IconButton label="Edit (E)" icon={PencilLine} disabled={!onEdit} onClick={onEdit} />
        <IconButton
          label="Arrange (M)"
          icon={ArrowUpDown}
          disabled={!onArrange}
          onClick={onArrange}
          className="max-sm:hidden"
        />
        {article?.originalUrl && (
          <Tooltip content="Open the original page (O)">
            <LinkButton
              variant="ghost"
              icon={ExternalLink}
              aria-label="Open the original page"
              href={article.originalUrl}
              target="_blank"
              rel="noreferrer"
            />
          </Tooltip>
        )}
        <Menu
          trigger={
            <Button
              variant="ghost"
              icon={width.icon}
              aria-label={`Page width: ${width.label}`}
              className="max-sm:hidden"
            />
          }
        >
          {DEVICES.map((option) => (
            <MenuItem
              key={option.label}
              icon={option.icon}
              checked={option === width}
              onSelect={() => onDevice(option.value)}
            >
              {option.label}
            </MenuItem>
          ))}
        </Menu>
        <IconButton label="Keys (?)" icon={Keyboard} onClick={onHelp} className="max-sm:hidden" />
      </div>
    </div>
  );
}
