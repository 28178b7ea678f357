import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** A piece that is too wide shrinks as far as this, and then scrolls. */
const SMALLEST_FIT = 0.7;

/** A formula as it was understood. While there is no `mathml`, the last one stays, faded. */
export function Typeset({ label, mathml }: { label: string; mathml: string[] | undefined }) {
  const box = useRef<HTMLDivElement>(null);
  const last = useRef("");
  const markup = mathml?.join("") ?? last.current;
  last.current = markup;

  // The keyboard stops here only if there is something to scroll.
  const [scrolls, setScrolls] = useState(false);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    fit(element);
    document.fonts.ready.then(() => fit(element));
    const sizes = new ResizeObserver(() => setScrolls(element.scrollWidth > element.clientWidth));
    for (const part of [element, ...element.children]) sizes.observe(part);
    return () => sizes.disconnect();
  }, [markup]);

  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for controls
    <div
      ref={box}
      class={mathml ? "formula typeset" : "formula typeset outdated"}
      role="group"
      aria-label={label}
      tabIndex={scrolls ? 0 : undefined}
      // The module writes this markup from the syntax tree, and copies no typed text into it.
      dangerouslySetInnerHTML={{ __html: markup }}
    />
  );
}

function fit(box: HTMLElement): void {
  box.style.removeProperty("--fit");
  if (box.scrollWidth <= box.clientWidth) return;
  // Small type is not quite in proportion, so it gets a margin.
  const ratio = (0.97 * box.clientWidth) / box.scrollWidth;
  box.style.setProperty("--fit", String(Math.max(SMALLEST_FIT, ratio)));
}
