// What the package cli.internal.workbench sends to the page, and what the page keeps.
// Nodes and links are counted over all that there have been, so no edit renumbers them.

/** The cells of a row of edits, by their headings. */
type Edit = Record<string, string>;

/** All that the user has made. It is never changed, only replaced. */
interface State {
  /** All of them, also those that the command line gave. */
  edits: Edit[];
  moved: Places["moved"];
  period: string;
  routing: string;
}

type Picked =
  | { kind: "link"; link: number }
  | { kind: "node"; node: number }
  | { kind: "demand"; source: number; target: number }
  | { kind: "group"; name: string };

interface Overview {
  periods: string[];
  page: {
    start: Omit<State, "moved">;
    /** The start as a study file. */
    study: string;
    fileStem: string;
    /** What edits call each node. */
    nodeNames: string[];
    nodeIds: string[];
    hasGroups: boolean;
    hasBundles: boolean;
    /** By question, what the command line and the study give its fields. */
    jobOptions: Record<string, Record<string, string | undefined>>;
    places: Places;
  };
}

interface DemandRows {
  count: number;
  rows: { source: number; target: number; amount: number; flow: number }[];
}

/** Its views are the network as it is, and as it is without the edits. */
interface LiveData extends PageData {
  /** Those that edits have added follow. */
  linksAsRead: number;
  /** By link, each thing that a new circuit must state. */
  stated: Record<string, Amount[]>;
  /** What the cell "link" of an edit must hold; see Input.LinkHistory. */
  cells: Record<number, string | undefined>;
  /** By link, the index of the edit. */
  takenOutBy: Record<number, number | undefined>;
  removedNodes: number[];
  circuits: number[][];
  groups: { name: string; links: number[] }[];
  routed: DemandRows;
  cutOff: DemandRows;
  /** What each edit did, in words. */
  edits: string[];
  /** This state as a study file, but for the moves. */
  study: string;
  /** What gives the same peak, up to the name of that file. */
  command?: string;
  across?: DemandRows;
  trace?: { routed: number; lost: number; loads: number[]; paths: Path[]; hasMorePaths: boolean };
}

interface Failure {
  name: string;
  period: string;
  links: number[];
  /** The nodes that fail as members of endpoints. */
  members: number[];
  /** The links that each lose one member of their bundle. */
  bundles?: number[];
}

/** It counts its own nodes and links; only what it proposes goes by those of the live map. */
interface ResultData extends PageData {
  proposal?: {
    action: string;
    values: Record<number, string>;
    /** The new throughput of a node, or with an endpoint the new capacity of that member. */
    edits: { node: number; endpoint: string; value: string }[];
    period: string;
  };
  /** By view. */
  failures?: Record<number, Failure | undefined>;
  /** By link. */
  worstFailures?: Record<number, (Failure & { utilization: number }) | undefined>;
  scenarioCount?: number;
}

interface Job {
  id: string;
  state: "running" | "done" | "stopped" | "failed";
  warnings: string[];
  progress?: { phase: string; count: number; total?: number; value: Amount; bound: Amount };
  error?: string;
  page: {
    asked: {
      question: string;
      label: string[];
      routing: string;
      edits: Edit[];
      /** Whether it is for all periods and the usual failures. */
      isUsual: boolean;
    };
    result?: ResultData;
  };
}
