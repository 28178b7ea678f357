import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../ui/Icon.tsx";

interface Props {
  id: string;
  title: string;
  /** Stands in place of the title. */
  heading?: ComponentChildren;
  /** Buttons at the end of the title's line. */
  tools: ComponentChildren;
  children: ComponentChildren;
}

/** A picture under its title and its buttons. It can leave its place, and fill the screen. */
export function FigureFrame({ id, title, heading, tools, children }: Props) {
  const [filled, setFilled] = useState<boolean>();
  const dialog = useRef<HTMLDialogElement>(null);
  const toggle = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    if (filled) dialog.current?.showModal();
    if (filled !== undefined) toggle.current?.focus();
  }, [filled]);

  const label = filled ? "Back to the page" : `Fill the screen with ${title}`;
  const figure = (
    <figure class="figure" data-chart={id}>
      <div class="figure-head">
        <span class="figure-title">{heading ?? title}</span>
        {tools}
        <button
          type="button"
          class="quiet small"
          ref={toggle}
          aria-label={label}
          title={label}
          onClick={() => setFilled(!filled)}
        >
          <Icon name={filled ? "close" : "expand"} />
        </button>
      </div>
      {children}
    </figure>
  );
  if (!filled) return figure;
  return (
    <EmptyFigure>
      <dialog class="filled" ref={dialog} aria-label={title} onClose={() => setFilled(false)}>
        {figure}
      </dialog>
    </EmptyFigure>
  );
}

/** Holds a figure's place. */
export function EmptyFigure({ children }: { children?: ComponentChildren }) {
  return (
    <div class="figure">
      <div class="figure-head" />
      <div class="plot" />
      <div class="figure-caption" />
      {children}
    </div>
  );
}
