import type { ComponentChildren } from "preact";
import { Dialog } from "./Dialog.tsx";

interface Props {
  title: string;
  text: string;
  onClose: () => void;
  /** Why the text must be copied by hand. */
  children: ComponentChildren;
}

/** A dialog with text that is selected, ready to be copied. */
export function CopyByHand({ title, text, onClose, children }: Props) {
  return (
    <Dialog title={title} onClose={onClose}>
      <label class="stack">
        <span>{children}</span>
        <textarea
          readOnly
          autoFocus
          rows={5}
          value={text}
          onFocus={(e) => e.currentTarget.select()}
        />
      </label>
    </Dialog>
  );
}
