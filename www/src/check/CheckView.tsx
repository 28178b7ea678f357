import { Message } from "../ui/Message.tsx";
import "./check.css";
import { usePageState } from "../app/page-state.ts";
import { navigate, useRoute } from "../app/router.ts";
import { useWasm } from "../app/wasm-context.ts";
import { type Edit, useForm } from "../lab/form.ts";
import { Editor } from "../settings/Editor.tsx";
import { Notice } from "../ui/Notice.tsx";
import { ProbePanel } from "./probe/ProbePanel.tsx";
import { takesPositions } from "./probe/use-probe.ts";
import { SystemSettings } from "./SystemSettings.tsx";
import { analyse } from "./series/reading.ts";
import { SeriesPanel } from "./series/SeriesPanel.tsx";
import { useDrop } from "./use-drop.ts";

const TOOLS = [
  { hash: "#/check", name: "Probe a configuration" },
  { hash: "#/check/series", name: "Analyse my series" },
] as const;

/** A reference for a student's own program: single configurations, and whole series. */
export default function CheckView({ link }: { link: string }) {
  const wasm = useWasm();
  const form = useForm(link);
  const [probe, series] = TOOLS;
  const tool = useRoute().rest === "series" ? series : probe;
  usePageState(form.error ? "error" : "done");

  const onEdit = (edited: string, replace?: boolean) =>
    navigate({ link: wasm.form(edited).link ?? edited, hash: tool.hash }, { replace });
  const edit: Edit = (key, value) => onEdit(wasm.edit(form.link ?? link, key, value));

  const isDropping = useDrop(async (file) => {
    if (tool === probe && form.link && (await takesPositions(form.link, file))) return;
    analyse(file.name, file);
    navigate({ hash: series.hash });
  });

  return (
    <div class={isDropping ? "view check dropping" : "view check"}>
      <div class="check-head">
        <h1>Check my code</h1>
        <nav aria-label="Checks">
          {TOOLS.map(({ hash, name }) => (
            <a key={hash} href={hash} aria-current={hash === tool.hash ? "page" : undefined}>
              {name}
            </a>
          ))}
        </nav>
      </div>
      <div class="check-columns">
        <section class="check-settings" aria-label="System and trial function">
          <Editor link={link} form={form} onEdit={onEdit}>
            {(editing) => (
              <SystemSettings {...editing} onChoose={(system) => edit("system", system)} />
            )}
          </Editor>
          {form.error && (
            <Notice kind="error">
              <Message text={form.error.message} />
            </Notice>
          )}
        </section>
        <div hidden={tool !== probe}>
          <ProbePanel form={form} edit={edit} />
        </div>
        <div hidden={tool !== series}>
          <SeriesPanel form={form} />
        </div>
      </div>
    </div>
  );
}
