import { posix } from "node:path";
import * as vscode from "vscode";
import { messageOf, rangeOf } from "./display";
import type { Subject, TestLine } from "./protocol";
import type { Server } from "./server";

const PAUSE_MS = 300;

function isSpec(document: vscode.TextDocument): boolean {
  return document.languageId === "atx" && ["file", "untitled"].includes(document.uri.scheme);
}

/** Shows `test` and `assert` lines in the Test Explorer, with one item for each file that has any. */
export class TestExplorer implements vscode.Disposable {
  private readonly controller = vscode.tests.createTestController("atx", "atx");
  private readonly pending = new Map<string, NodeJS.Timeout>();
  private readonly subscriptions: vscode.Disposable[];

  private readonly covering: vscode.TestRunProfile;
  private readonly details = new WeakMap<vscode.FileCoverage, vscode.StatementCoverage[]>();

  constructor(
    private readonly server: Server,
    private readonly onCoverage: () => void,
  ) {
    this.controller.resolveHandler = () => this.discover();
    this.controller.refreshHandler = () => this.discover();
    this.controller.createRunProfile(
      "Run",
      vscode.TestRunProfileKind.Run,
      (request, token) => this.run(request, token),
      true,
    );
    this.covering = this.controller.createRunProfile(
      "Coverage",
      vscode.TestRunProfileKind.Coverage,
      (request, token) => this.run(request, token),
      true,
    );
    this.covering.loadDetailedCoverage = async (_run, file) => this.details.get(file) ?? [];
    const watcher = vscode.workspace.createFileSystemWatcher("**/*.atx");
    const touched = (document: vscode.TextDocument): void => {
      if (isSpec(document)) {
        this.listSoon(document.uri);
      }
    };
    this.subscriptions = [
      this.controller,
      watcher,
      ...[watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete].map((event) =>
        event((uri) => this.listSoon(uri)),
      ),
      vscode.workspace.onDidOpenTextDocument(touched),
      vscode.workspace.onDidCloseTextDocument(touched),
      vscode.workspace.onDidChangeTextDocument((change) => touched(change.document)),
    ];
    vscode.workspace.textDocuments.forEach(touched);
  }

  /** Runs the lines of a file, or those that name one of its transducers. */
  async runFrom(subject: Subject, withCoverage = false): Promise<void> {
    const file = await this.list(vscode.Uri.parse(subject.uri));
    if (!file) {
      throw new Error("This file has no tests.");
    }
    const request = new vscode.TestRunRequest([file], [], withCoverage ? this.covering : undefined);
    await this.run(request, undefined, subject.transducer);
  }

  private async discover(): Promise<void> {
    for (const uri of await vscode.workspace.findFiles("**/*.atx", "**/{node_modules,target}/**")) {
      await this.list(uri);
    }
  }

  private listSoon(uri: vscode.Uri): void {
    clearTimeout(this.pending.get(uri.toString()));
    this.pending.set(
      uri.toString(),
      setTimeout(() => {
        this.pending.delete(uri.toString());
        void this.list(uri);
      }, PAUSE_MS),
    );
  }

  private async list(uri: vscode.Uri): Promise<vscode.TestItem | undefined> {
    const id = uri.toString();
    // A file that is gone has no tests.
    const lines = await this.server.request("listTests", { uri: id }).catch((): TestLine[] => []);
    if (lines.length === 0) {
      this.controller.items.delete(id);
      return undefined;
    }
    const file =
      this.controller.items.get(id) ??
      this.controller.createTestItem(id, posix.basename(uri.path), uri);
    const seen = new Map<string, number>();
    file.children.replace(
      lines.map((line, index) => {
        // An id without the place lets a line keep its result when it moves.
        const copies = seen.get(line.label) ?? 0;
        seen.set(line.label, copies + 1);
        const lineId = `${copies} ${encodeURIComponent(Buffer.from(line.label).toString())}`;
        const item =
          file.children.get(lineId) ??
          this.controller.createTestItem(lineId, line.label.replaceAll("$(", "$\u200b("), uri);
        item.range = rangeOf(line.range);
        item.sortText = String(index).padStart(7, "0");
        return item;
      }),
    );
    this.controller.items.add(file);
    return file;
  }

  private async run(
    request: vscode.TestRunRequest,
    token?: vscode.CancellationToken,
    transducer?: string,
  ): Promise<void> {
    const run = this.controller.createTestRun(request);
    const chosen = request.include ?? [...this.controller.items].map(([, file]) => file);
    const holds = (items: readonly vscode.TestItem[], item: vscode.TestItem): boolean =>
      items.some((each) => each === item || each === item.parent);
    const cancel = token ?? run.token;
    for (const file of new Set(chosen.map((item) => item.parent ?? item))) {
      try {
        await this.list(vscode.Uri.parse(file.id));
        const items = [...file.children]
          .map(([, item]) => item)
          .filter((item) => holds(chosen, item) && !holds(request.exclude ?? [], item));
        for (const line of await this.server.request(
          "runTests",
          { uri: file.id, transducer },
          cancel,
        )) {
          const item = items.find((each) => each.range?.isEqual(rangeOf(line.range)));
          if (item) {
            report(run, item, line);
          }
        }
        if (request.profile === this.covering) {
          await this.cover(run, file.id, cancel);
        }
      } catch (error) {
        if (cancel.isCancellationRequested) {
          break;
        }
        run.errored(file, new vscode.TestMessage(messageOf(error)));
      }
    }
    run.end();
  }

  /** Each transition counts as a statement, and each test that fires it as one execution. */
  private async cover(
    run: vscode.TestRun,
    uri: string,
    token: vscode.CancellationToken,
  ): Promise<void> {
    const statements = (await this.server.request("coverage", { uri }, token)).map(
      ({ range, tests }) => new vscode.StatementCoverage(tests, rangeOf(range)),
    );
    const file = vscode.FileCoverage.fromDetails(vscode.Uri.parse(uri), statements);
    this.details.set(file, statements);
    run.addCoverage(file);
    this.onCoverage();
  }

  dispose(): void {
    this.pending.forEach(clearTimeout);
    this.subscriptions.forEach((each) => each.dispose());
  }
}

function report(run: vscode.TestRun, item: vscode.TestItem, line: TestLine): void {
  const message = new vscode.TestMessage(line.message ?? "");
  message.location = item.uri && new vscode.Location(item.uri, rangeOf(line.range));
  if (line.status === "passed") {
    run.passed(item);
  } else if (line.status === "failed") {
    run.failed(item, message);
  } else {
    run.errored(item, message);
  }
}
