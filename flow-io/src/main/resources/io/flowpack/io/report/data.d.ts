// What the package io.internal.page puts in a page. An unlimited or unknown amount is null.

type Amount = number | null;

interface Places {
  nodes: { name: string; x: number; y: number }[];
  /** The x and y of the nodes that are drawn elsewhere. */
  moved: Record<number, number[]>;
  placedNodes: number;
  /** How wide a unit of x is beside one of y. */
  squeeze: number;
  /** Each outline is x, y, x, y and so on. */
  land: number[][];
}

interface RateUnit {
  bits: number;
  name: string;
  /** Whether rates are shown in it, and not in bit/s with a prefix. */
  isSpelled: boolean;
}

/** The loads under one routing in one scenario. */
interface View {
  name: string;
  heading: string;
  out: number[];
  loads?: Amount[];
  /** The index of another view of the same scenarios. */
  beside?: number;
  /** Where they are not those of the page. */
  capacities?: Amount[];
  /** The map shows the change from this view, and not the utilization. */
  changeFrom?: View;
}

interface Path {
  flow: number;
  links: number[];
  backup?: number[];
  /** The node at which it starts, if its demand is from an endpoint. */
  member?: number;
}

/** The limit of a node, a port or a class. It is at a node or on a link. */
interface Resource {
  name: string;
  node?: number;
  link?: number;
  /** Of a member. */
  endpoint?: string;
  capacity: Amount;
}

interface RoutedDemand {
  source: number;
  target: number;
  amount: Amount;
  routed: number;
  paths: Path[];
  hasMorePaths: boolean;
}

/** A row's texts are what it shows, and its values what it is sorted by. */
interface StoredTable {
  name: string;
  note: string;
  namesFullestLink: boolean;
  columns: { heading: string; isNumber: boolean; total?: string }[];
  rows: {
    texts: string[];
    values: Amount[];
    caption: string;
    links: number[];

    view?: number;
  }[];
}

interface PageData {
  kind: string;
  title: string;
  /** What was asked, each part in a few words. */
  question: string[];
  /** The same in full, by heading. */
  premises: Record<string, string[]>;
  answer: string;
  remarks: string;
  /** They go under the last table that has a total. */
  footnotes?: string[];
  /** The index in Places of each node, unless it has them all. */
  nodes?: number[];
  sources: number[];
  targets: number[];
  shared: number[];
  tags: Record<number, string | undefined>;
  capacities: Amount[];
  /** By link; empty in a flat network. */
  areas: Record<number, string | undefined>;
  /** By link that is a bundle, the capacity of one member. */
  bundles: Record<number, number | undefined>;
  /** They are numbered after the links. */
  resources: Resource[];
  /** They are numbered after the nodes. */
  endpoints: string[];
  unit?: RateUnit;
  views: View[];
  /** The nodes that have lost all their traffic. */
  isolated?: number[];
  tables?: StoredTable[];
  paths?: { view: number; count: number; demands: RoutedDemand[] };
  changes?: { note: string; sizes: Record<number, number> };
  chart?: { title: string; periods: string[]; lines: Record<string, number[]> };
  history?: { step: number; value: Amount; bound: Amount }[];
}

// What the scripts make of it.

/** What is pointed out on the map. */
interface Emphasis {
  caption: string;
  /** Links that are drawn over, each with its share of the flow. */
  route?: Map<number, number>;
  backups?: number[];
  /** Links that only glow, so that their colours stay in sight. */
  glowing?: number[];

  ringed?: number[];
}

interface Scale {
  /** Returns the nearest of a few values, so that links of one colour are drawn together. */
  round: (value: number) => number;
  colour: (value: number) => string;
  /** From 0 to 1: how much a link should stand out. */
  stress: (value: number) => number;
  range: number[];
  ticks: number[];
  tick: (value: number) => string;
}

interface Column {
  heading: string;
  text: (row: number) => string;
  /** What a column of numbers is sorted by. */
  value?: (row: number) => number;
  total?: string;
  /** Makes each cell a button. */
  press?: (row: number) => void;
}

interface Table {
  name: string;
  note: string;
  footnote?: string;
  rows: number[];
  columns: Column[];
  choose: (row: number) => void;
  isChosen: (row: number) => boolean;
}

interface Chart {
  name: string;
  title: string;
  lines: { name: string; points: [number, number][] }[];
  y: d3.ScaleContinuousNumeric<number, number>;
  across: (x: number) => string;
  up: (y: number) => string;
  curve: d3.CurveFactory;
}
