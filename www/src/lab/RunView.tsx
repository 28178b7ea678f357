import { useRun } from "../engine/use-run.ts";
import { RunPanel } from "../run/RunPanel.tsx";
import { useForm } from "./form.ts";

interface Props {
  /** A query string, canonical or not. It runs for as long as it is shown. */
  link: string;
  /** Called with the link of a scan's point, an adopted optimum or a new seed. */
  onOpen: (link: string) => void;
  /** The ids of the charts to show first. */
  show?: string[];
  /** Whether the slow-motion panel starts open. */
  slowMotion?: boolean;
  /** At most this many threads. */
  threads?: number;
}

/** A run without its settings, for a view that has its own heading, such as a lesson. */
export function RunView(props: Props) {
  const form = useForm(props.link);
  const run = useRun(form.link ?? undefined, { threads: props.threads });
  return <RunPanel {...props} form={form} run={run} place="inset" />;
}
