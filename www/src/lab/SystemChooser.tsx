import "./chooser.css";
import { useRef, useState } from "preact/hooks";
import type { Form, Picture } from "../engine/types.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { Icon } from "../ui/Icon.tsx";

interface Props {
  form: Form;
  onChoose: (system: string) => void;
}

/** The present system, as a button that opens the gallery of all. */
export function SystemChooser({ form, onChoose }: Props) {
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const systems = form.gallery.flatMap((shelf) => shelf.systems);
  const present = systems.find(({ value }) => value === form.system);
  const own = form.gallery.at(-1)?.systems[0];
  const choose = (system: string) => {
    // The dialog must close first, since nothing outside it can take the focus.
    opener.current?.parentElement?.querySelector("dialog")?.close();
    opener.current?.focus();
    if (system !== form.system || form.error) onChoose(system);
  };

  return (
    <div class="system-bar">
      <button
        type="button"
        class="present-system"
        ref={opener}
        aria-haspopup="dialog"
        data-testid="system"
        onClick={() => setOpen(true)}
      >
        {present && <Sketch picture={present.picture} />}
        <span class="system-name">{present?.label}</span>
        <span class="system-more">
          All {systems.length} systems
          <Icon name="unfold" />
        </span>
      </button>
      {own && own !== present && (
        <button type="button" class="quiet small own-system" onClick={() => choose(own.value)}>
          Type your own
        </button>
      )}
      {open && (
        <Dialog title="Choose a system" onClose={() => setOpen(false)}>
          <div class="shelves">
            {form.gallery.map(({ label, systems }) => (
              <section key={label} aria-label={label}>
                <h3>{label}</h3>
                {systems.map(({ value, label, help, picture }) => (
                  <button
                    type="button"
                    key={value}
                    aria-label={label}
                    aria-describedby={`about-${value}`}
                    aria-current={value === form.system}
                    autofocus={value === form.system}
                    onClick={() => choose(value)}
                  >
                    <Sketch picture={picture} />
                    <span class="system-name">{label}</span>
                    <span class="system-line" id={`about-${value}`}>
                      {help}
                    </span>
                  </button>
                ))}
              </section>
            ))}
          </div>
        </Dialog>
      )}
    </div>
  );
}

function Sketch({ picture }: { picture: Picture }) {
  return (
    <svg class="system-picture" viewBox="0 0 48 32" aria-hidden="true">
      <path class="lines" d={picture.lines} />
      <path class="nuclei" d={picture.nuclei} />
      <path class="dots" d={picture.dots} />
    </svg>
  );
}
