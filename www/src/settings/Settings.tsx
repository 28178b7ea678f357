import type { Field, Form, Group } from "../engine/types.ts";
import "./settings.css";
import { type Edit, fieldOf, shownValue, variesByPoint } from "../lab/form.ts";
import { counted } from "../run/format.ts";
import { Disclosure } from "../ui/Disclosure.tsx";
import { Help } from "../ui/Help.tsx";
import type { Editing } from "./editing.ts";
import { FieldControl } from "./FieldControl.tsx";
import { Levels } from "./Levels.tsx";
import { ScanBuilder } from "./ScanBuilder.tsx";
import { ThreadsControl } from "./ThreadsControl.tsx";

/** The controls of a link: the physics at once, and the numerics one click away. */
export function Settings({ form, edit, held, formulas }: Editing) {
  const optimize = fieldOf(form, "optimize");
  const groupOf = (field: Field): Group => (field === optimize ? "optimizer" : field.group);
  const fields = (group: Group) =>
    form.fields.filter((field) => groupOf(field) === group && field.kind !== "formula");
  const controls = (group: Group) =>
    fields(group).map((field) => (
      <FieldControl
        key={field.key}
        field={field}
        varies={variesByPoint(field)}
        held={held?.get(field.key)}
        edit={edit}
      />
    ));
  const folded = (group: Group, title: string, hint: string) =>
    fields(group).length > 0 && (
      <Disclosure key={group} title={title} hint={hint} open={fields(group).some((f) => f.invalid)}>
        {controls(group)}
      </Disclosure>
    );
  const scanned = form.scans.map(({ over }) => nameOf(form, over)).join(" and ");

  return (
    <>
      <section class="setting-group">
        {formulas("system")}
        {controls("system")}
        {form.levels && <Levels levels={form.levels} />}
      </section>
      <section class="setting-group">
        {formulas("trial")}
        {controls("trial")}
        {optimize && <OptimiseButton field={optimize} edit={edit} />}
      </section>
      {fields("method").length > 0 && <div class="setting-group">{controls("method")}</div>}
      {folded("sampling", "Sampling", samplingHint(form))}
      {folded("optimizer", "Optimiser", optimize ? shownValue(optimize) : "")}
      <Disclosure
        title="Scan"
        hint={scanned ? `over ${scanned}` : "vary one or two settings"}
        open={form.scans.length > 0}
      >
        <ScanBuilder form={form} edit={edit} held={held} />
      </Disclosure>
      <ThreadsControl />
    </>
  );
}

function OptimiseButton({ field, edit }: { field: Field; edit: Edit }) {
  const on = field.value !== "none";
  return (
    <div class="row optimise">
      <button
        type="button"
        aria-pressed={on}
        disabled={field.scanned}
        onClick={() => edit(field.key, on ? "none" : "sr")}
      >
        Optimise
      </button>
      <span class="muted">{on ? "On: the sliders set the start" : "Find the lowest energy"}</span>
      <Help label="optimising">
        Lets the computer move the trial function's parameters downhill in energy, then measures
        afresh at the optimum. Press again to switch it off.
      </Help>
    </div>
  );
}

function nameOf(form: Form, key: string): string {
  const field = fieldOf(form, key);
  return field?.symbol || field?.label.toLowerCase() || key;
}

function samplingHint(form: Form): string {
  const counts = ["walkers", "steps"].flatMap((key) => fieldOf(form, key) ?? []);
  if (counts.every(({ value }) => value === "auto")) return "sized by the run";
  return counts
    .filter((field) => !field.scanned && !variesByPoint(field) && field.value !== "auto")
    .map(({ value, key }) => counted(value, key.replace(/s$/, "")))
    .join(", ");
}
