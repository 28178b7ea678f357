import type { ComponentChildren, Ref } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

interface Props {
  title: string;
  /** A few words on what is inside. */
  hint?: string;
  /** Opens it on becoming true; the reader may close it again. */
  open?: boolean;
  detailsRef?: Ref<HTMLDetailsElement>;
  children: ComponentChildren;
}

/** A section one click away. Its children exist only while it is open. */
export function Disclosure({ title, hint, open = false, detailsRef, children }: Props) {
  const [isOpen, setOpen] = useState(open);
  useLayoutEffect(() => {
    if (open) setOpen(true);
  }, [open]);
  return (
    <details
      ref={detailsRef}
      class="disclosure"
      open={isOpen}
      onToggle={(e) => setOpen(e.currentTarget.open)}
    >
      <summary>
        <span class="disclosure-title">{title}</span>{" "}
        {hint && <span class="disclosure-hint">{hint}</span>}
      </summary>
      {isOpen && <div class="disclosure-body">{children}</div>}
    </details>
  );
}

/** Opens one from elsewhere on the page, and takes the reader there. */
export function reveal(details: HTMLDetailsElement | null): void {
  if (!details) return;
  details.open = true;
  details.classList.add("revealed");
  details.querySelector("summary")?.focus({ preventScroll: true });
  details.scrollIntoView();
}
