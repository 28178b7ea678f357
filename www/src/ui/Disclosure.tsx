import type { ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

interface Props {
  title: string;
  /** A few words on what is inside. */
  hint?: string;
  /** Opens it on becoming true; the reader may close it again. */
  open?: boolean;
  children: ComponentChildren;
}

/** A section one click away. Its children exist only while it is open. */
export function Disclosure({ title, hint, open = false, children }: Props) {
  const [isOpen, setOpen] = useState(open);
  useLayoutEffect(() => {
    if (open) setOpen(true);
  }, [open]);
  return (
    <details class="disclosure" open={isOpen} onToggle={(e) => setOpen(e.currentTarget.open)}>
      <summary>
        <span class="disclosure-title">{title}</span>{" "}
        {hint && <span class="disclosure-hint">{hint}</span>}
      </summary>
      {isOpen && <div class="disclosure-body">{children}</div>}
    </details>
  );
}
