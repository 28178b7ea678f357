import type { ComponentChildren } from "preact";

/** Lets a wide table scroll sideways, by keyboard too. */
export function ScrollTable({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must take focus
    <section class="scroll-table" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
