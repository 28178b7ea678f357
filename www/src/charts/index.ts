export {
  Charts,
  ComparisonCharts,
  MissingCharts,
  ResultTable,
  SeriesCharts,
  useResultFigures,
} from "./Charts.tsx";
export { download, fileName } from "./download.ts";
export { chartsPdf, exportFiles } from "./export.ts";
