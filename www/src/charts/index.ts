export { Charts, ComparisonCharts, ResultTable, SeriesCharts } from "./Charts.tsx";
export { download } from "./download.ts";
export { exportFiles } from "./export.ts";
