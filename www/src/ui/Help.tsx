import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "./Icon.tsx";

const MARGIN = 8;

interface Props {
  /** What is explained; the button is named "About <label>". */
  label: string;
  /** The text's id, for a control's `aria-describedby`. */
  id?: string;
  children: ComponentChildren;
}

/** An explanation that shows on hover, on keyboard focus and on a tap. */
export function Help({ label, id, children }: Props) {
  const ownId = useId();
  const root = useRef<HTMLSpanElement>(null);
  const text = useRef<HTMLSpanElement>(null);
  const [open, setOpen] = useState(false);

  useLayoutEffect(() => {
    const [anchor, bubble] = [root.current, text.current];
    if (!open || !anchor || !bubble) return;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    addEventListener("scroll", () => place(bubble, anchor), options);
    addEventListener("keydown", (e) => e.key === "Escape" && setOpen(false), options);
    addEventListener("pointerdown", (e) => setOpen(anchor.contains(e.target as Node)), options);
    // The top layer frees it from whatever clips or covers its parents.
    bubble.popover = "manual";
    bubble.showPopover?.();
    place(bubble, anchor);
    return () => {
      listening.abort();
      bubble.popover = null;
    };
  }, [open]);

  return (
    <span
      class="help"
      ref={root}
      onPointerEnter={(e) => e.pointerType === "mouse" && setOpen(true)}
      onPointerLeave={(e) => e.pointerType === "mouse" && setOpen(false)}
    >
      <button
        type="button"
        aria-label={`About ${label}`}
        aria-describedby={id ?? ownId}
        onClick={() => setOpen(true)}
        onFocus={() => setOpen(true)}
        onBlur={() => setOpen(false)}
      >
        <Icon name="help" />
      </button>
      <span class="help-text" role="tooltip" id={id ?? ownId} ref={text} hidden={!open}>
        {children}
      </span>
    </span>
  );
}

/** Above the button, where it hides no slider of its own; always inside the window. */
function place(bubble: HTMLElement, anchor: HTMLElement): void {
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = bubble;
  const rightmost = document.documentElement.clientWidth - width - MARGIN;
  const x = Math.max(MARGIN, Math.min(left - width / 2, rightmost));
  const y = top - height >= MARGIN ? top - height : bottom;
  // Its place need not count from the window's corner: not when a phone's screen is zoomed, nor in
  // a browser that has no top layer.
  Object.assign(bubble.style, { left: "0", top: "0" });
  const corner = bubble.getBoundingClientRect();
  Object.assign(bubble.style, { left: `${x - corner.left}px`, top: `${y - corner.top}px` });
}
