import { navigate } from "../app/router.ts";
import type { Form } from "../engine/types.ts";
import type { Wasm } from "../engine/wasm.ts";
import { readResult, type StoredResult } from "../history/results.ts";
import { createStore } from "../ui/store.ts";

/** Several times the largest scan's result. */
const MOST_MEGABYTES = 40;

/** The result last opened from a file. Unchecked by a run, it never enters the history. */
export const openedFile = createStore<StoredResult | undefined>(undefined);

/** Shows an exported result. What it throws is a sentence for the reader. */
export async function openFile(wasm: Wasm, file: File): Promise<void> {
  if (file.size > MOST_MEGABYTES * 1e6) {
    throw new Error(`It is larger than ${MOST_MEGABYTES} MB, which no result is.`);
  }
  const result = readResult(wasm, await file.text());
  const { error }: Form = wasm.form(result.outcome.link);
  if (error) throw new Error(`Its link is not valid. ${error.message}`);
  openedFile.set(result);
  navigate({ link: result.outcome.link, hash: "#/file" });
  scrollTo(0, 0);
}
