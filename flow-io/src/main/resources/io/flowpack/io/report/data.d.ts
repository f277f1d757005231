// What the package io.internal.page puts in a page. An unlimited or unknown amount is null.

type Amount = number | null;

interface Place {
  name: string;
  x: number;
  y: number;
}

interface Places {
  nodes: Place[];
  placedNodes: number;
  /** How wide a unit of x is beside one of y. */
  squeeze: number;
  /** Each outline is x, y, x, y and so on. */
  land: number[][];
}

interface ReportPath {
  flow: number;
  links: number[];
  backup?: number[];
}

interface ReportDemand {
  source: number;
  target: number;
  amount: Amount;
  routed: number;
  pathCount: number;
  paths: ReportPath[];
}

interface Failure {
  name: string;
  failed: number[];
  period?: string;
}

/** A row's texts are what it shows, and its values what it is sorted by. */
interface ReportTable {
  name: string;
  note: string;
  columns: { heading: string; isNumber: boolean }[];
  rows: {
    caption: string;
    links: number[];
    failed: number[];
    scenario?: Failure;
    texts: string[];
    values: Amount[];
  }[];
}

interface ReportData {
  answer: string;
  remarks: string;
  nodes: Place[];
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
  scenarioCount?: number;
  worstUtilizations?: number[];
  worstScenarios?: string[];
  intactUtilizations?: number[];
  tables?: ReportTable[];
  marked?: number[];
  markSizes?: number[];
  /** The ends of each link that an edit took out, by their indices in Places. */
  removed?: number[][];
  isolated?: number[];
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
  backups?: number[];
  ringed?: number[];
  /** Whether the links only glow, and all colours stay in sight. */
  halo?: boolean;
  scenario?: Failure;
}

interface Scale {
  colour: (value: number) => string;
  /** From 0 to 1: how much a link should stand out. */
  stress: (value: number) => number;
  text: (value: number) => string;
  range: number[];
  ticks: number[];
  tick: (value: number) => string;
}

/** A way to colour the map, with a value for each link. */
interface Layer {
  name: string;
  values: number[];
  scale: Scale;
}

interface TableView {
  query: string;
  heading: string;
  descending: boolean;
}

interface Column {
  heading: string;
  cell: (row: number) => string | number;
  format?: (value: number, row: number) => string;
}

interface Tab {
  name: string;
  note: string;
  rows: number[];
  columns: Column[];
  /** Returns what a chosen row points out, unless it has seen to that itself. */
  highlight: (row: number) => Emphasis | void;
}

/** Sentences by their heading, such as "Left out". */
type Caveats = Record<string, string[]>;
