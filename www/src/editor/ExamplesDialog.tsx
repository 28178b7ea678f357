import { href, isModified } from "../app/router.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { EXAMPLES, linkOf } from "./examples.ts";

interface Props {
  onOpen: (link: string) => void;
  onClose: () => void;
}

export function ExamplesDialog({ onOpen, onClose }: Props) {
  const open = (link: string) => (click: MouseEvent & { currentTarget: Element }) => {
    if (isModified(click)) return;
    click.preventDefault();
    // Closing it this way hands the focus back to its button.
    click.currentTarget.closest("dialog")?.close();
    onOpen(link);
  };
  return (
    <Dialog title="Examples" onClose={onClose}>
      {Object.entries(EXAMPLES).map(([title, examples]) => (
        <div key={title} class="examples">
          <h3>{title}</h3>
          <ul>
            {examples.map((example) => (
              <li key={example.name}>
                <a href={href({ link: linkOf(example) })} onClick={open(linkOf(example))}>
                  {example.name}
                </a>
                <span class="muted">{example.about}</span>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </Dialog>
  );
}
