import type { ComponentChildren } from "preact";

interface Props {
  kind?: "info" | "good" | "caution" | "error";
  /** Buttons or links, set beside the text. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Notice({ kind = "info", actions, children }: Props) {
  return (
    <div class={`notice ${kind}`} role={kind === "error" ? "alert" : undefined}>
      <div class="notice-body">{children}</div>
      {actions}
    </div>
  );
}
