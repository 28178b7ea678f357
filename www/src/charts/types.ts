/** The types of `qmc-plot`, as they arrive from WebAssembly. Their Rust twins are documented. */

export interface ChartInfo {
  id: string;
  title: string;
  caption: string;
  summary: string;
  primary: boolean;
  alternative: boolean;
  log?: boolean;
  link: string;
}

export interface TableInfo {
  id: string;
  title: string;
  columns: { label: string; numeric: boolean }[];
  rows: { cells: string[]; help: string; link?: string }[];
}

export interface Look {
  width: number;
  height: number;
  text: number;
  dark: boolean;
  log?: boolean;
}

export interface Reading {
  row: number;
  column: number;
  x: number;
  y: number;
  lines: string[];
  link?: string;
}
