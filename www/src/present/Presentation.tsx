import "./present.css";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { currentHash, navigate } from "../app/router.ts";
import { Charts, useResultFigures } from "../charts/index.ts";
import type { Chart, UnitChoice } from "../engine/types.ts";
import { variesByPoint } from "../lab/form.ts";
import type { Lab } from "../lab/use-lab.ts";
import { Headline } from "../run/Headline.tsx";
import { singleRun } from "../run/lead.ts";
import { Trouble } from "../run/Trouble.tsx";
import { useRunState } from "../run/use-run-state.ts";
import { Warnings } from "../run/Warnings.tsx";
import { Editor } from "../settings/Editor.tsx";
import { FieldControl } from "../settings/FieldControl.tsx";
import { CopyLink } from "../share/CopyLink.tsx";
import { STAGE_VIEWS, Stage } from "../stage/Stage.tsx";
import { Icon } from "../ui/Icon.tsx";
import { useUnitChoice, ViewUnits } from "../units/units.ts";
import { ChoicesDialog } from "./ChoicesDialog.tsx";
import { type Choices, choicesOf, hashOf, lastHashOf, noteChoices, unitsOf } from "./choices.ts";

interface Props {
  lab: Lab;
  query: string;
}

/** A run for a projector: its energy, one or two charts and a few sliders, in large type. */
export default function Presentation({ lab, query }: Props) {
  noteChoices(lab.form.system, query);
  const onChoose = (units: UnitChoice) => goTo(lab, lastHashOf(lab.form.system, units), true);
  return (
    <ViewUnits.Provider value={{ choice: unitsOf(query), onChoose }}>
      <Slide lab={lab} query={query} />
    </ViewUnits.Provider>
  );
}

/** Another address for the same run. */
function goTo({ link, form, source }: Lab, hash: string, replace = false): void {
  navigate({ link, hash }, { canonical: form.link ?? link, recalls: source === "saved", replace });
}

function Slide({ lab, query }: Props) {
  const { link, form, run, onEdit } = lab;
  const { status } = run;
  const made = useResultFigures(status);
  const [choosing, setChoosing] = useState(false);
  useRunState(form, status);
  const [units] = useUnitChoice();
  // Between two runs there are no charts, and the last ones hold their places.
  const charts = useRef<Chart[]>([]);
  if (made.figures) charts.current = made.figures.charts();
  const choices = choicesOf(query, form, charts.current, units);

  const choose = (next: Choices) => goTo(lab, hashOf(next), true);
  const leave = useRef(() => {});
  leave.current = () => goTo(lab, "");
  useLayoutEffect(() => {
    const onKey = ({ key, defaultPrevented, target }: KeyboardEvent) => {
      const isTaken = defaultPrevented || (target as Element).closest("dialog, input[type=text]");
      if (key === "Escape" && !isTaken) leave.current();
    };
    // On a full screen, the browser keeps Escape to itself.
    const onScreenChange = () => {
      if (!document.fullscreenElement && !document.querySelector("dialog[open]")) leave.current();
    };
    addEventListener("keydown", onKey);
    document.addEventListener("fullscreenchange", onScreenChange);
    document.querySelector("main")?.focus({ preventScroll: true });
    scrollTo(0, 0);
    return () => {
      removeEventListener("keydown", onKey);
      document.removeEventListener("fullscreenchange", onScreenChange);
      if (document.fullscreenElement) document.exitFullscreen();
    };
  }, []);

  const sliders = useMemo(
    () => (
      <Editor link={link} form={form} onEdit={onEdit}>
        {({ form, edit, held }) =>
          form.fields
            .filter(({ key, slider }) => slider && choices.sliders.includes(key))
            .map((field) => (
              <FieldControl
                key={field.key}
                field={field}
                varies={variesByPoint(field)}
                held={held?.get(field.key)}
                edit={edit}
              />
            ))
        }
      </Editor>
    ),
    [form, onEdit, `${choices.sliders}`],
  );
  const open = (opened: string) => navigate({ link: opened, hash: currentHash() });
  const view = choices.charts.find((id) => STAGE_VIEWS.includes(id));

  return (
    <>
      <div class="presentation">
        <div class="run-title">
          <h1>{form.title}</h1>
          <div class="row">
            <button type="button" class="quiet small" onClick={run.restart}>
              <Icon name="again" />
              Run again
            </button>
            <button
              type="button"
              class="quiet small"
              aria-haspopup="dialog"
              onClick={() => setChoosing(true)}
            >
              <Icon name="sliders" />
              Choose
            </button>
            <CopyLink
              class="quiet small"
              target={() => ({ link: form.link ?? link, hash: hashOf(choices) })}
            />
            <button type="button" class="quiet small" onClick={() => leave.current()}>
              <Icon name="close" />
              Leave
            </button>
          </div>
        </div>
        <Headline form={form} status={status} onOpen={open} />
        <progress aria-label="Progress" value={status.progress} />
        <Trouble link={form.link ?? link} status={status} />
        <Charts
          {...made}
          show={choices.charts}
          lead={
            view && (
              <Stage
                report={singleRun(status.outcome)}
                computing={status.state === "running"}
                view={view}
              />
            )
          }
          bare
          onPick={(old, picked) =>
            choose({ ...choices, charts: swapped(choices.charts, old, picked) })
          }
          onOpen={open}
        />
        <div class="presented-sliders">{sliders}</div>
      </div>
      <div class="presented-warnings">
        <Warnings status={status} onOpen={open} />
      </div>
      {choosing && (
        <ChoicesDialog
          {...{ form, choices }}
          charts={charts.current}
          onChange={choose}
          onClose={() => setChoosing(false)}
        />
      )}
    </>
  );
}

/** With one id in place of another. If both are there, they change places. */
function swapped(ids: string[], old: string, picked: string): string[] {
  return ids.map((id) => (id === old ? picked : id === picked ? old : id));
}
