import { posix } from "node:path";
import * as vscode from "vscode";
import { locationOf, rangeOf, withoutLinks } from "./display";
import type { FileProblem, FileReport, Subject } from "./protocol";
import type { Server } from "./server";

/** The command that opens the playground at a step of a run on a file. */
export const SHOW_MOMENT = "atx.showMoment";

/** Runs transducers on the user's files, and shows what they report as problems there. */
export class FileRuns implements vscode.Disposable {
  private readonly problems = vscode.languages.createDiagnosticCollection("atx run");
  private lastFile?: vscode.Uri;

  constructor(private readonly server: Server) {}

  async run(subject: Subject): Promise<void> {
    const spec = vscode.Uri.parse(subject.uri);
    const [file] =
      (await vscode.window.showOpenDialog({
        title: `Run ${subject.transducer} on a text, a log or a C program`,
        openLabel: "Run",
        defaultUri: this.lastFile ?? (spec.scheme === "file" ? spec : undefined),
      })) ?? [];
    if (!file) {
      return;
    }
    this.lastFile = file;
    const asked = { ...subject, file: file.toString() };
    const name = posix.basename(file.path);
    this.clear();
    const report = await this.server.withProgress(`Running on ${name}`, "runOnFile", asked);
    this.problems.set(
      report.problems.map((problem) => [
        vscode.Uri.parse(problem.mark.location.uri),
        [diagnosticOf(problem, asked)],
      ]),
    );
    await show(report, file, `${name} ↔ ${subject.transducer}`);
    void vscode.window.showInformationMessage(withoutLinks(report.summary));
  }

  clear(): void {
    this.problems.clear();
  }

  dispose(): void {
    this.problems.dispose();
  }
}

async function show(report: FileReport, file: vscode.Uri, title: string): Promise<void> {
  const output = report.output === undefined ? undefined : vscode.Uri.parse(report.output);
  const [first] = report.problems;
  if (output && report.comparable) {
    await vscode.commands.executeCommand("vscode.diff", file, output, title);
  } else if (output) {
    await vscode.commands.executeCommand("vscode.open", output, { preview: false });
  }
  if (first && !report.comparable) {
    const { uri, range } = locationOf(first.mark.location);
    // Unlike showTextDocument, this also opens a file that is too large for extensions to see.
    await vscode.commands.executeCommand("vscode.open", uri, {
      selection: new vscode.Range(range.start, range.start),
      preview: false,
    });
  }
  if (first) {
    await vscode.commands.executeCommand("workbench.action.problems.focus");
  }
}

function diagnosticOf(problem: FileProblem, subject: Subject): vscode.Diagnostic {
  const { mark, cause, path, moment } = problem;
  const diagnostic = new vscode.Diagnostic(
    rangeOf(mark.location.range),
    mark.message,
    vscode.DiagnosticSeverity.Warning,
  );
  diagnostic.source = "atx";
  diagnostic.relatedInformation = [
    ...(cause ? [{ location: cause, message: "the spec reports it here" }] : []),
    ...path.map((step, index) => ({ ...step, message: `${index + 1}. ${step.message}` })),
  ].map((each) => new vscode.DiagnosticRelatedInformation(locationOf(each.location), each.message));
  if (moment) {
    diagnostic.code = {
      value: "show the step",
      target: vscode.Uri.from({
        scheme: "command",
        path: SHOW_MOMENT,
        // VS Code decodes the query once more before it reads the arguments.
        query: encodeURIComponent(JSON.stringify([{ ...subject, moment }])),
      }),
    };
  }
  return diagnostic;
}
