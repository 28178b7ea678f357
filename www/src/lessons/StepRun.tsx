import { useMemo } from "preact/hooks";
import { useForm } from "../lab/form.ts";
import { RunPanel } from "../run/RunPanel.tsx";
import { useRun } from "../runs/use-run.ts";
import { ViewUnits } from "../units/units.ts";
import type { Step } from "./lesson.ts";

interface Props {
  step: Step;
  /** The step's own, or one that was opened from its result. */
  link: string;
  /** The rows of the lesson's grid that it stands beside. */
  rows: number;
  /** Called with the link of a scan's point, an adopted optimum or a new seed. */
  onOpen: (link: string) => void;
}

/** The run of a lesson's button, without its settings, and in the units of the lesson's text. */
export function StepRun({ step, link, rows, onOpen }: Props) {
  const form = useForm(link);
  const isOwn = form.link === useForm(step.link).link;
  const run = useRun("lessons", form.link ?? undefined, {
    threads: step.oneThread ? 1 : undefined,
  });
  const units = useMemo(() => ({ choice: step.units }), [step.units]);
  const slowMotion = isOwn && step.slowMotion;
  return (
    <section
      class={slowMotion ? "lesson-run watching" : "lesson-run"}
      aria-label="The run"
      style={{ "--rows": rows }}
    >
      <ViewUnits.Provider value={units}>
        <RunPanel
          {...{ link, form, run, slowMotion, onOpen }}
          show={isOwn ? step.show : undefined}
          place="inset"
        />
      </ViewUnits.Provider>
    </section>
  );
}
