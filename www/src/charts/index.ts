export {
  Charts,
  ComparisonCharts,
  ResultTable,
  SeriesCharts,
  useResultFigures,
} from "./Charts.tsx";
export { download } from "./download.ts";
export { exportFiles } from "./export.ts";
