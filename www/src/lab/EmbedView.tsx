import { useLayoutEffect } from "preact/hooks";
import { embedded, navigate, showCanonical } from "../app/router.ts";
import { useTitle } from "../app/title.ts";
import { RunPanel } from "../run/RunPanel.tsx";
import { useRun } from "../runs/use-run.ts";
import { useForm } from "./form.ts";

/** Just the run, for a frame in someone else's page, whose other cores it leaves alone. */
export function EmbedView({ link }: { link: string }) {
  const form = useForm(link);
  const run = useRun("embed", form.link ?? undefined, { threads: 1 });
  useTitle(form.title);
  useLayoutEffect(() => {
    if (form.link) showCanonical(embedded(form.link));
  });
  const open = (next: string) => navigate({ link: embedded(next) });
  return (
    <main class="embed">
      <RunPanel link={link} form={form} run={run} place="embed" onOpen={open} />
    </main>
  );
}
