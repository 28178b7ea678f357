import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon, type IconName } from "./Icon.tsx";

interface Props {
  /** The button's name. */
  label: string;
  icon: IconName;
  /** Called only while it is open. */
  children: (close: () => void) => ComponentChildren;
}

/** A button that opens a small panel beneath its row. Escape or a press elsewhere closes it. */
export function Flyout({ label, icon, children }: Props) {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const close = () => {
    root.current?.querySelector("button")?.focus();
    setOpen(false);
  };

  useLayoutEffect(() => {
    if (!open) return;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    // A click comes after the blur that commits a field's text. Its path outlasts a re-render.
    const follow = (event: Event) => setOpen(event.composedPath().includes(root.current as Node));
    addEventListener("click", (event) => !event.isTrusted || follow(event), {
      ...options,
      capture: true,
    });
    root.current?.addEventListener(
      "keydown",
      (event) => {
        if (event.key !== "Escape") return;
        // A dialog around it stays open.
        event.preventDefault();
        close();
      },
      options,
    );
    return () => listening.abort();
  }, [open]);

  return (
    <div class="flyout" ref={root}>
      <button
        type="button"
        class="quiet small"
        aria-label={label}
        title={label}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        <Icon name={icon} />
      </button>
      {open && <div class="flyout-panel">{children(close)}</div>}
    </div>
  );
}
