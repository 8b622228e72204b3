// The script of the panel's page. Text from a spec only ever becomes textContent.
import type { Frame, Move, Trace } from "../protocol";
import type { FromPage, ToPage } from "./messages";
import { Viewport } from "./viewport";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const VISIBLE: Record<string, string> = { " ": "␣", "\n": "↵", "\r": "␍", "\t": "⇥" };

const ZOOM_STEP = 1.4;

const host = acquireVsCodeApi();
const choice = byId("transducer") as HTMLSelectElement;
const input = byId("input") as HTMLTextAreaElement;
const diagram = byId("diagram");

const viewport = new Viewport(diagram);

let trace: Trace | undefined;
let step = 0;

function byId(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

function element(tag: string, text: string, className = ""): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function receive(message: ToPage): void {
  switch (message.kind) {
    case "choices":
      choice.replaceChildren(
        ...message.names.map((name) => new Option(name, name, false, name === message.chosen)),
      );
      break;
    case "diagram":
      draw(message.svg);
      byId("coverage").setAttribute("aria-pressed", String(!!message.unfired));
      labelsOf(message.unfired ?? []).forEach((label) => label.classList.add("unfired"));
      input.placeholder = message.readsText
        ? "Type some text"
        : 'Type events, as in: open(3, "/tmp/a") close(3)';
      break;
    case "input":
      if (input.value !== message.text) {
        input.value = message.text;
        step = Infinity;
      }
      break;
    case "focus":
      input.focus();
      break;
    case "trace":
      byId("input-problem").textContent = "";
      showTrace(message.trace);
      break;
    case "problem":
      byId(`${message.about}-problem`).textContent = message.message;
      diagram.classList.toggle("stale", message.about === "spec");
      showTrace(undefined);
      break;
  }
}

function draw(svg: string): void {
  viewport.show(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  diagram.classList.remove("stale");
  byId("spec-problem").textContent = "";
  diagram.querySelectorAll(".atx-state").forEach((state) => {
    state.setAttribute("tabindex", "0");
    state.setAttribute("role", "link");
  });
}

function showTrace(next: Trace | undefined): void {
  const wasAtEnd = !trace || step >= trace.frames.length - 1;
  trace = next;
  byId("output").textContent = next?.output ?? "";
  byId("verdict").textContent = next?.verdict ?? "";
  byId("verdict").className = next?.accepted ? "accepted" : "";
  const cells = next
    ? [
        element("span", "start", "marker"),
        ...next.letters.map((letter) => element("span", VISIBLE[letter] ?? letter)),
        element("span", "end", "marker"),
      ]
    : [];
  const positions = next?.frames.map((frame) => frame.position) ?? [];
  cells.forEach((cell, position) => {
    const frame = positions.indexOf(position);
    cell.classList.toggle("unreached", frame < 0);
    if (frame >= 0) {
      cell.addEventListener("click", () => goTo(frame));
    }
  });
  byId("tape").replaceChildren(...cells);
  goTo(wasAtEnd ? Infinity : step);
}

function goTo(wanted: number): void {
  const last = (trace?.frames.length ?? 0) - 1;
  step = Math.max(0, Math.min(wanted, last));
  const frame = trace?.frames[step];
  for (const [id, disabled] of Object.entries({
    first: step === 0,
    back: step === 0,
    forward: step >= last,
    last: step >= last,
  })) {
    // Not `disabled`, which would take the focus from the button, and the arrow keys with it.
    byId(id).setAttribute("aria-disabled", String(disabled));
  }
  [...byId("tape").children].forEach((cell, position) =>
    cell.classList.toggle("current", position === frame?.position),
  );
  byId("tape").querySelector(".current")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  byId("moment").textContent = frame && trace ? moment(frame, trace.letters.length) : "";
  byId("active").replaceChildren(...(frame ? describe(frame) : []));
  light(frame);
}

function moment({ position, key }: Frame, length: number): string {
  const when =
    position === 0
      ? "at the start"
      : position > length
        ? "after the end"
        : `after letter ${position} of ${length}`;
  return key ? `${when}, for ${key}` : when;
}

function describe(frame: Frame): HTMLElement[] {
  const rows = frame.active.map((active) => {
    const row = element("li", "");
    row.append(
      element("b", active.state + active.memory),
      active.taking ? " (within a take) " : " ",
      element("code", active.output),
    );
    return row;
  });
  return [
    ...(rows.length ? rows : [element("li", "none: the run is stuck")]),
    ...frame.concerns.map((concern) => element("li", `reports ${concern}`, "concern")),
  ];
}

function light(frame: Frame | undefined): void {
  diagram.querySelectorAll(".atx-active").forEach((part) => part.classList.remove("atx-active"));
  for (const state of diagram.querySelectorAll<SVGElement>(".atx-state")) {
    state.classList.toggle(
      "atx-active",
      !!frame?.active.some((active) => active.state === state.dataset.state && !active.taking),
    );
  }
  for (const label of labelsOf(frame?.fired ?? [])) {
    label.classList.add("atx-active");
    label.closest(".atx-arrow")?.classList.add("atx-active");
  }
  diagram
    .querySelectorAll(".atx-start")
    .forEach((arrow) => arrow.classList.toggle("atx-active", frame?.position === 0));
}

/** A label may stand for many transitions, and counts if one of them is among the moves. */
function labelsOf(moves: Move[]): SVGElement[] {
  return [...diagram.querySelectorAll<SVGElement>("[data-transition]")].filter((label) => {
    const source = label.closest<SVGElement>(".atx-arrow")?.dataset.source;
    const indices = (label.dataset.folded ?? label.dataset.transition ?? "").split(" ");
    return moves.some((move) => move.state === source && indices.includes(String(move.index)));
  });
}

function reveal(target: EventTarget | null): void {
  const part = (target as Element).closest<SVGElement>("[data-state], [data-transition]");
  const source = part?.closest<SVGElement>(".atx-arrow")?.dataset.source;
  if (part?.dataset.state) {
    host.postMessage({ kind: "reveal", state: part.dataset.state });
  } else if (part && source) {
    host.postMessage({
      kind: "reveal",
      state: source,
      transition: Number(part.dataset.transition),
    });
  }
}

const moves: [button: string, key: string, target: () => number][] = [
  ["first", "Home", () => 0],
  ["back", "ArrowLeft", () => step - 1],
  ["forward", "ArrowRight", () => step + 1],
  ["last", "End", () => Infinity],
];
for (const [button, key, target] of moves) {
  byId(button).addEventListener("click", () => goTo(target()));
  document.addEventListener("keydown", (event) => {
    if (event.key === key && event.target !== input && event.target !== choice) {
      event.preventDefault();
      goTo(target());
    }
  });
}
byId("zoom-in").addEventListener("click", () => viewport.zoom(ZOOM_STEP));
byId("zoom-out").addEventListener("click", () => viewport.zoom(1 / ZOOM_STEP));
byId("fit").addEventListener("click", () => viewport.fit());
byId("export").addEventListener("click", () => host.postMessage({ kind: "export" }));
byId("coverage").addEventListener("click", () =>
  host.postMessage({ kind: "coverage", on: byId("coverage").ariaPressed !== "true" }),
);
diagram.addEventListener("click", (event) => reveal(event.target));
diagram.addEventListener("keydown", (event) => event.key === "Enter" && reveal(event.target));
choice.addEventListener("change", () => {
  viewport.fit();
  host.postMessage({ kind: "choose", name: choice.value });
});
input.addEventListener("input", () => {
  step = Infinity;
  host.postMessage({ kind: "input", text: input.value });
});
window.addEventListener("message", (event: MessageEvent<ToPage>) => receive(event.data));
host.postMessage({ kind: "ready" });
