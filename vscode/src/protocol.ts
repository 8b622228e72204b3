// The server's requests under atx/, as RunService.java declares them.
import type { Location, Range } from "vscode-languageclient";

export interface Subject {
  uri: string;
  transducer?: string;
  input?: string;
  folder?: string;
  packageName?: string;
}

export interface Picture {
  svg: string;
  states: { name: string; location?: Location; transitions: (Location | null)[] }[];
  readsText: boolean;
  example: string;
}

export interface Frame {
  position: number;
  fired: { state: string; index: number }[];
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
  compare: {
    change: "none" | "steps" | "behaviour" | "unknown";
    message: string;
    witness?: string;
  };
  generate: string[];
}
