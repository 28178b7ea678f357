import "./lab.css";
import { useMemo, useRef, useState } from "preact/hooks";
import { lazy } from "../app/lazy.tsx";
import { navigate, type Route } from "../app/router.ts";
import { useWasm } from "../app/wasm-context.ts";
import { lastHashOf } from "../present/choices.ts";
import { RunPanel } from "../run/RunPanel.tsx";
import { StickyEnergy } from "../run/StickyEnergy.tsx";
import { ResumeOffer } from "../runs/ResumeOffer.tsx";
import { Editor } from "../settings/Editor.tsx";
import { Settings } from "../settings/Settings.tsx";
import { Icon } from "../ui/Icon.tsx";
import { mediaStore } from "../ui/media.ts";
import { useStore } from "../ui/store.ts";
import { UnitsControl } from "../units/UnitsControl.tsx";
import { useUnitChoice, ViewUnits } from "../units/units.ts";
import { Answer, questionOf, Welcome } from "../welcome/Welcome.tsx";
import { lastLinkOf } from "./memory.ts";
import { SystemChooser } from "./SystemChooser.tsx";
import { type Lab, useLab } from "./use-lab.ts";

const Presentation = lazy(() => import("../present/Presentation.tsx"));

/** As in lab.css. */
const oneColumn = mediaStore("(max-width: 56rem)");

/** One run, which goes on while the view changes between the laboratory and its presentation. */
export function LabView({ route }: { route: Route }) {
  const lab = useLab(route);
  const presents = route.view === "present" && lab.form.link;
  // A question's answer speaks of the run's own units, which stay until others are chosen.
  const [hasChosen, setChosen] = useState(false);
  const asks = questionOf(route) !== undefined && !hasChosen;
  const units = useMemo(
    () => ({
      choice: asks ? ("own" as const) : undefined,
      onChoose: () => setChosen(asks || hasChosen),
    }),
    [asks],
  );
  if (presents) return <Presentation lab={lab} query={route.rest} />;
  return (
    <ViewUnits.Provider value={units}>
      <Laboratory lab={lab} route={route} />
    </ViewUnits.Provider>
  );
}

/** The settings beside their run. */
function Laboratory({ lab, route }: { lab: Lab; route: Route }) {
  const { link, form, run, source, onEdit } = lab;
  const wasm = useWasm();
  const narrow = useStore(oneColumn);
  const [choice] = useUnitChoice();
  const panel = useRef<HTMLElement>(null);
  const question = questionOf(route);
  // Snapshots arrive many times a second, and must not render the settings again.
  const fields = useMemo(
    () => (
      <Editor link={link} form={form} onEdit={onEdit}>
        {(editing) => <Settings {...editing} />}
      </Editor>
    ),
    [form, onEdit],
  );
  const units = <UnitsControl link={form.link ?? ""} />;

  const settings = (
    <section key="settings" ref={panel} tabIndex={-1} class="lab-settings" aria-label="Settings">
      {narrow && <StickyEnergy status={run.status} />}
      {fields}
      {narrow && units}
    </section>
  );
  const showSettings = () => {
    panel.current?.focus({ preventScroll: true });
    panel.current?.scrollIntoView();
  };
  const present = () => {
    navigate(
      { link, hash: lastHashOf(form.system, choice) },
      { canonical: form.link ?? link, recalls: source === "saved" },
    );
    // Where that is not allowed, the presentation fills the window.
    document.documentElement.requestFullscreen?.().catch(() => {});
  };
  const aside = narrow ? (
    <button type="button" class="quiet small" onClick={showSettings}>
      <Icon name="sliders" />
      Settings
    </button>
  ) : (
    <div class="row">
      {units}
      <button
        type="button"
        class="quiet small"
        title="Large type, for a projector"
        onClick={present}
      >
        <Icon name="screen" />
        Present
      </button>
    </div>
  );
  const result = (
    <RunPanel
      key="result"
      {...{ link, form, run, source, aside }}
      show={question?.show}
      narrow={narrow}
      answer={question && <Answer question={question} />}
      onOpen={open}
    />
  );
  const choose = (system: string) => {
    const last = system === form.system ? undefined : lastLinkOf(system);
    if (last) navigate({ link: last }, { recalls: true });
    else onEdit(wasm.edit(link, "system", system));
  };
  return (
    <div class="view lab">
      <Welcome route={route} />
      <SystemChooser form={form} onChoose={choose} />
      <div class="lab-columns">{narrow ? [result, settings] : [settings, result]}</div>
      <div class="lab-offers">
        <ResumeOffer shown={form.link ?? undefined} onOpen={open} />
      </div>
    </div>
  );
}

function open(link: string): void {
  navigate({ link });
  scrollTo(0, 0);
}
