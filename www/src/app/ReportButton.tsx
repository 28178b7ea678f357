import { version } from "../../../package.json";
import { CopyButton } from "../ui/CopyButton.tsx";
import { absoluteUrl } from "./router.ts";

interface Props {
  /** What the page says went wrong. */
  problem: string;
  /** The run that it happened in; by default, the page's own address is reported. */
  link?: string;
  threads?: number;
}

/** Copies what someone needs to repeat a fault. Nothing is sent anywhere. */
export function ReportButton({ problem, link, threads }: Props) {
  const report = () =>
    [
      `QMC Lab ${version}`,
      `Problem: ${problem}`,
      `Link: ${link === undefined ? location.href : absoluteUrl({ link })}`,
      `Threads: ${threads ?? "unknown"}, on ${navigator.hardwareConcurrency} cores`,
      `Browser: ${navigator.userAgent}`,
    ].join("\n");
  return <CopyButton label="Copy report" text={report} />;
}
