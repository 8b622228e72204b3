// What the panel in the extension and its page in the webview tell each other.
import type { Move, Trace } from "../protocol";

export type ToPage =
  | { kind: "choices"; names: string[]; chosen: string }
  | { kind: "diagram"; svg: string; readsText: boolean; unfired?: Move[] }
  | { kind: "input"; text: string }
  | { kind: "trace"; trace: Trace }
  | { kind: "problem"; about: "spec" | "input"; message: string }
  | { kind: "focus" };

export type FromPage =
  | { kind: "ready" }
  | { kind: "coverage"; on: boolean }
  | { kind: "export" }
  | { kind: "choose"; name: string }
  | { kind: "input"; text: string }
  | { kind: "reveal"; state: string; transition?: number };
