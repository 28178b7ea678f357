import type { Form } from "../engine/types.ts";

export function tabId(system: string): string {
  return `tab-${system}`;
}

export function SystemTabs({ form, onChoose }: { form: Form; onChoose: (value: string) => void }) {
  const values = form.systems.map(({ value }) => value);

  function onKeyDown(event: KeyboardEvent) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const index = values.indexOf(form.system);
    const moves: Record<string, number | undefined> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % values.length,
      Home: 0,
      End: -1,
    };
    const position = moves[event.key];
    const next = position === undefined ? undefined : values.at(position);
    if (!next) return;
    event.preventDefault();
    document.getElementById(tabId(next))?.focus();
    onChoose(next);
  }

  return (
    <div class="system-tabs" role="tablist" aria-label="System" onKeyDown={onKeyDown}>
      {form.systems.map(({ value, label, help }) => (
        <button
          type="button"
          role="tab"
          key={value}
          id={tabId(value)}
          title={help}
          aria-selected={value === form.system}
          tabIndex={value === form.system ? 0 : -1}
          onClick={() => (value !== form.system || form.error) && onChoose(value)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
