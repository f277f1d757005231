// What Report.java puts in the page. An unlimited or unknown amount is null.

type Amount = number | null;

interface ReportDemand {
  source: number;
  target: number;
  amount: Amount;
  routed: number;
  pathCount: number;
  paths: { flow: number; links: number[] }[];
}

interface ReportScenario {
  name: string;
  failed: number[];
  congestion: number;
  bound: number;
  lost: number;
}

/** A heading that starts with # is over amounts, and one with % over shares. */
interface ReportTable {
  name: string;
  note: string;
  headings: string[];
  rows: { caption: string; links: number[]; failed: number[]; cells: string[] }[];
}

interface ReportData {
  title: string;
  answer: string;
  remarks: string;
  placedNodes: number;
  nodes: { name: string; x: number; y: number }[];
  sources: number[];
  targets: number[];
  shared: number[];
  parallelTags: Record<number, string>;
  capacities: Amount[];
  loads: number[];
  demandCount: number;
  demands: ReportDemand[];
  history: { step: number; value: Amount; bound: Amount }[];
  ecmpLoads?: number[];
  added?: number[];
  bottleneckNote?: string;
  bottlenecks?: { link: number; crossing: string }[];
  scenarioCount?: number;
  scenarios?: ReportScenario[];
  worstUtilizations?: number[];
  worstScenarios?: string[];
  intactUtilizations?: number[];
  tables?: ReportTable[];
  marked?: number[];
  markedNote?: string;
  layerNames?: string[];
  seriesTitle?: string;
  periods?: { name: string; best: number; ecmp: number }[];
}

/** What a row of a table points out on the map. */
interface Emphasis {
  caption: string;
  links: Map<number, number>;
  nodes: number[];
  failed?: number[];
}

interface Column {
  heading: string;
  cell: (row: number) => string | number;
  format?: (value: number) => string;
}

interface Tab {
  name: string;
  note: string;
  rows: number[];
  columns: Column[];
  highlight: (row: number) => Emphasis;
}
