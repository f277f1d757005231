// What the package io.internal.workbench sends to the page, and what the page keeps.

interface Overview {
  /** What edits call each node. */
  nodes: string[];
  periods: string[];
  warnings: string[];
  page: Places & {
    title: string;
    routing: string;
    busiestPeriod: string;
    unit: string;
    hasGroups: boolean;
    caveats: Caveats;
    targetUtilization: number;
    fixedEdits: number;
    editsFile: string;
    positionsFile: string;
    decimalComma: boolean;
    nodeCells: string[];
  };
}

interface DemandRows {
  count: number;
  rows: { source: number; target: number; amount: number; flow: number }[];
}

/** An id is an index at the start, and so stays the same through all edits. */
interface LiveData extends ReportData {
  nodeIds: number[];
  linkIds: number[];
  linkCells: Record<number, string | undefined>;
  weights: number[];
  startUtilizations: number[];
  routed: DemandRows;
  cutOff: DemandRows;
  circuits: Failure[];
  groups: Failure[];
  edits: string[];
  editsCsv: string;
  solveCommand: string;
  exploreCommand: string;
  /** The same, with the file of positions. */
  movedCommand: string;
  across?: DemandRows;
  trace?: {
    routed: number;
    lost: number;
    loads: number[];
    paths: ReportPath[];
    hasMorePaths: boolean;
  };
}

interface ResultData extends ReportData {
  changes?: { action: string; values: Record<number, string> };
  worstFailures?: Record<number, Failure | undefined>;
}

interface JobStatus {
  id: string;
  state: "running" | "done" | "stopped" | "failed";
  warnings: string[];
  progress?: { phase: string; count: number; total?: number; value: Amount; bound: Amount };
  error?: string;
  page?: ResultData;
}

type Edit = Record<string, string>;

type Picked =
  | { kind: "link"; link: number }
  | { kind: "node"; node: number }
  | { kind: "demand"; source: number; target: number }
  | { kind: "group"; name: string };

interface State {
  /** The edits of each action, of which the first `done` have not been undone. */
  steps: Edit[][];
  done: number;
  period: string;
  routing: string;
  picked: Picked | null;
}
