import type { Chart, Form } from "../engine/types.ts";
import { STAGE_VIEWS } from "../stage/Stage.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { UnitsControl } from "../units/UnitsControl.tsx";
import { type Choices, offeredSliders } from "./choices.ts";

interface Props {
  form: Form;
  charts: Chart[];
  choices: Choices;
  onChange: (choices: Choices) => void;
  onClose: () => void;
}

export function ChoicesDialog({ form, charts, choices, onChange, onClose }: Props) {
  const stage = [
    { id: "walkers", title: "Walkers" },
    ...(form.fields.some(({ group }) => group === "trial")
      ? [{ id: "drag", title: "Drag a particle" }]
      : []),
  ];
  const offered = [...(form.scans.length > 0 ? [] : stage), ...charts];
  const [first = "", second = ""] = choices.charts;
  // There is one stage, which has both of its views.
  const clash = (one: string, other: string) =>
    one === other || [one, other].every((id) => STAGE_VIEWS.includes(id));
  const choose = (one: string, other: string) =>
    onChange({ ...choices, charts: other && !clash(one, other) ? [one, other] : [one] });
  const options = (ids: typeof offered) =>
    ids.map(({ id, title }) => (
      <option key={id} value={id}>
        {title}
      </option>
    ));
  const toggle = (key: string) => {
    const { sliders } = choices;
    onChange({
      ...choices,
      sliders: sliders.includes(key) ? sliders.filter((it) => it !== key) : [...sliders, key],
    });
  };

  return (
    <Dialog title="What to show" onClose={onClose}>
      <div class="stack choices">
        <div class="row">
          <label>
            First chart
            <select value={first} onChange={(event) => choose(event.currentTarget.value, second)}>
              {options(offered)}
            </select>
          </label>
          <label>
            Second chart
            <select value={second} onChange={(event) => choose(first, event.currentTarget.value)}>
              <option value="">none</option>
              {options(offered.filter(({ id }) => !clash(first, id)))}
            </select>
          </label>
        </div>
        <fieldset>
          <legend>Sliders</legend>
          {offeredSliders(form).map(({ key, label, symbol }) => (
            <label key={key}>
              <input
                type="checkbox"
                checked={choices.sliders.includes(key)}
                onChange={() => toggle(key)}
              />
              {`${label} ${symbol.replace("_", "")}`}
            </label>
          ))}
        </fieldset>
        <UnitsControl link={form.link ?? ""} />
        <p class="muted">
          The address keeps the charts, the sliders and the units, so a slide can link to this view.
        </p>
      </div>
    </Dialog>
  );
}
