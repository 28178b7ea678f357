/** Shows one of several labels, and is as wide as the widest. */
export function Swap({ labels, shown }: { labels: string[]; shown: string }) {
  return (
    <span class="swap" data-labels={labels.join("\n")}>
      {shown}
    </span>
  );
}
