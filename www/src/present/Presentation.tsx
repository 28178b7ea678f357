import "./present.css";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { currentHash, navigate } from "../app/router.ts";
import { Charts, useResultFigures } from "../charts/index.ts";
import type { Chart } from "../engine/types.ts";
import { variesByPoint } from "../lab/form.ts";
import type { Lab } from "../lab/use-lab.ts";
import { Headline } from "../run/Headline.tsx";
import { singleRun } from "../run/lead.ts";
import { Trouble } from "../run/Trouble.tsx";
import { useRunRecord } from "../run/use-run-record.ts";
import { Warnings } from "../run/Warnings.tsx";
import { Editor } from "../settings/Editor.tsx";
import { FieldControl } from "../settings/FieldControl.tsx";
import { STAGE_VIEWS, Stage } from "../stage/Stage.tsx";
import { Icon } from "../ui/Icon.tsx";
import { ChoicesDialog } from "./ChoicesDialog.tsx";
import { type Choices, choicesOf, hashOf } from "./choices.ts";

/** A run for a projector: its energy, one or two charts and a few sliders, in large type. */
export default function Presentation({ lab, query }: { lab: Lab; query: string }) {
  const { link, form, run, source, onEdit } = lab;
  const { status } = run;
  const made = useResultFigures(status);
  const [choosing, setChoosing] = useState(false);
  useRunRecord(form, status, !source);
  // Between two runs there are no charts, and the last ones hold their places.
  const charts = useRef<Chart[]>([]);
  if (made.figures) charts.current = made.figures.charts();
  const choices = choicesOf(query, form, charts.current);

  const stay = { canonical: form.link ?? link, recalls: source === "saved" };
  const choose = (next: Choices) =>
    navigate({ link, hash: hashOf(next) }, { ...stay, replace: true });
  const leave = useRef(() => {});
  leave.current = () => navigate({ link }, stay);
  useLayoutEffect(() => {
    const onKey = ({ key, defaultPrevented, target }: KeyboardEvent) => {
      const isTaken = defaultPrevented || (target as Element).closest("dialog, input[type=text]");
      if (key === "Escape" && !isTaken) leave.current();
    };
    addEventListener("keydown", onKey);
    document.querySelector("main")?.focus({ preventScroll: true });
    scrollTo(0, 0);
    return () => {
      removeEventListener("keydown", onKey);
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
