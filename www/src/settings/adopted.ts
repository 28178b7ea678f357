/** An adopted optimum is one only for the Hamiltonian and the form of ψ that it was found for. */
import type { Field, Form } from "../engine/types.ts";
import type { Wasm } from "../engine/wasm.ts";
import { fieldOf } from "../lab/form.ts";
import { keepText, readText } from "../ui/storage.ts";
import { tagOf } from "../ui/tag.ts";

/** A link cannot say where its values came from, so the browser keeps a tag of each. */
const STORAGE_KEY = "qmc-lab.adopted";
const MOST_KEPT = 500;

let tags = readText(STORAGE_KEY)?.split(" ") ?? [];

const isParameter = ({ group, kind }: Field) => group === "trial" && kind === "number";

/** All that decides which parameters are the best. */
function problemOf({ system, fields }: Form): string {
  const deciding = fields.filter(
    ({ group, kind }) =>
      group === "system" || (group === "trial" && (kind === "choice" || kind === "formula")),
  );
  return [system, ...deciding.map(({ value, scanned }) => scanned || value)].join("&");
}

const tag = (form: Form, { key, value }: Field) => tagOf(`${problemOf(form)} ${key}=${value}`, 8);

/** Notes the parameters that the optimiser has moved, from `start` to `optimum`. */
export function noteAdoption(start: Form, optimum: Form): void {
  const moved = optimum.fields
    .filter(isParameter)
    .filter(({ key, value }) => fieldOf(start, key)?.value !== value);
  tags = [...tags, ...moved.map((field) => tag(optimum, field))].slice(-MOST_KEPT);
  keepText(STORAGE_KEY, tags.join(" "));
}

/**
 * An edited link, without adopted values if it poses another problem. Theirs return to the
 * defaults, which lie near the optimum. Typed formulas have none, and are optimised again.
 */
export function withoutAdopted(wasm: Wasm, before: Form, edited: string): string {
  const adopted = before.fields.filter((it) => isParameter(it) && tags.includes(tag(before, it)));
  if (adopted.length === 0) return edited;
  const after = wasm.form(edited);
  const stale = adopted.filter(({ key, value }) => fieldOf(after, key)?.value === value);
  if (
    stale.length === 0 ||
    after.system !== before.system ||
    problemOf(after) === problemOf(before)
  ) {
    return edited;
  }
  const renewed = after.typed
    ? wasm.edit(edited, "optimize", "sr")
    : stale.reduce((link, { key }) => wasm.edit(link, key, ""), edited);
  return wasm.form(renewed).link ? renewed : edited;
}
