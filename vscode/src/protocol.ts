// The server's requests under atx/, as RunService.java declares them.
import type { Location, Range } from "vscode-languageclient";

export interface Subject {
  uri: string;
  transducer?: string;
  input?: string;
  folder?: string;
  packageName?: string;
  file?: string;
  moment?: Moment;
  coverage?: boolean;
  workDoneToken?: string;
}

/** A step of a run on a file. */
export interface Moment {
  position: number;
  key: string;
}

/** A transition: its state, and its place among that state's transitions. */
export interface Move {
  state: string;
  index: number;
}

export interface Mark {
  location: Location;
  message: string;
}

export interface FileProblem {
  mark: Mark;
  cause?: Location;
  path: Mark[];
  moment?: Moment;
}

export interface FileReport {
  summary: string;
  problems: FileProblem[];
  output?: string;
  comparable: boolean;
}

export interface Picture {
  svg: string;
  states: { name: string; location?: Location; transitions: (Location | null)[] }[];
  readsText: boolean;
  example: string;
  unfired: Move[];
}

export interface Frame {
  position: number;
  fired: Move[];
  active: { state: string; taking: boolean; accepting: boolean; output: string; memory: string }[];
  concerns: string[];
  key: string;
}

export interface Trace {
  letters: string[];
  frames: Frame[];
  output: string;
  accepted: boolean;
  verdict: string;
}

export interface TestLine {
  label: string;
  range: Range;
  status?: "passed" | "failed" | "undecided" | "broken";
  message?: string;
}

/** The result of each request. */
export interface Results {
  transducers: { name: string; range: Range }[];
  diagram: Picture;
  trace: Trace;
  listTests: TestLine[];
  runTests: TestLine[];
  coverage: { range: Range; tests: number }[];
  runOnFile: FileReport;
  compare: {
    change: "none" | "steps" | "behaviour" | "unknown";
    message: string;
    witness?: string;
  };
  generate: string[];
}
