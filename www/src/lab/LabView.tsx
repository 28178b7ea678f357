import "./lab.css";
import { useCallback, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { navigate, showCanonical } from "../app/router.ts";
import { useTitle } from "../app/title.ts";
import { useWasm } from "../app/wasm-context.ts";
import { ResumeOffer } from "../engine/ResumeOffer.tsx";
import { announce, standBy } from "../engine/scheduler.ts";
import { useRun } from "../engine/use-run.ts";
import { RunPanel } from "../run/RunPanel.tsx";
import { StickyEnergy } from "../run/StickyEnergy.tsx";
import { Editor } from "../settings/Editor.tsx";
import { Settings } from "../settings/Settings.tsx";
import { Icon } from "../ui/Icon.tsx";
import { mediaStore } from "../ui/media.ts";
import { useStore } from "../ui/store.ts";
import { useForm } from "./form.ts";
import { SystemChooser } from "./SystemChooser.tsx";
import { type Source, useStoredRun } from "./use-stored-run.ts";

/** As in lab.css. */
const oneColumn = mediaStore("(max-width: 56rem)");

/** The settings beside their run; with `source`, beside a result computed earlier. */
export function LabView({ link, source }: { link: string; source?: Source }) {
  const wasm = useWasm();
  const form = useForm(link);
  const live = useRun(source ? undefined : (form.link ?? undefined));
  const run = useStoredRun(link, source) ?? live;
  const narrow = useStore(oneColumn);
  const panel = useRef<HTMLElement>(null);
  useTitle(form.title);
  useLayoutEffect(() => {
    if (form.link) showCanonical(form.link);
  });

  const onEdit = useCallback(
    (edited: string, replace?: boolean) => {
      standBy();
      const canonical = wasm.form(edited).link ?? edited;
      // The workers free the old run and read the new link while the page lays out its controls.
      if (canonical !== form.link) live.stop();
      announce(canonical);
      // The module remembers `edited`, so a large scan is not read again in its other spelling.
      navigate({ link: edited }, { replace, canonical });
    },
    [wasm, link],
  );
  // Snapshots arrive many times a second, and must not render the settings again.
  const fields = useMemo(
    () => (
      <Editor link={link} form={form} onEdit={onEdit}>
        {(editing) => <Settings {...editing} />}
      </Editor>
    ),
    [form, onEdit],
  );

  const settings = (
    <section key="settings" ref={panel} tabIndex={-1} class="lab-settings" aria-label="Settings">
      {narrow && <StickyEnergy status={run.status} />}
      {fields}
    </section>
  );
  const showSettings = () => {
    panel.current?.focus({ preventScroll: true });
    panel.current?.scrollIntoView();
  };
  const shortcut = narrow && (
    <button type="button" class="quiet small" onClick={showSettings}>
      <Icon name="sliders" />
      Settings
    </button>
  );
  const result = (
    <RunPanel
      key="result"
      link={link}
      form={form}
      run={run}
      source={source}
      aside={shortcut}
      onOpen={open}
    />
  );
  return (
    <div class="view lab">
      <SystemChooser form={form} onChoose={(system) => onEdit(wasm.edit(link, "system", system))} />
      <div class="lab-columns">{narrow ? [result, settings] : [settings, result]}</div>
      <div class="lab-offers">
        <ResumeOffer onOpen={open} />
      </div>
    </div>
  );
}

function open(link: string): void {
  navigate({ link });
  scrollTo(0, 0);
}
