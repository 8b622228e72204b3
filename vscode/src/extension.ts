import * as vscode from "vscode";
import { messageOf, withoutLinks } from "./display";
import { Commands } from "./commands";
import { FileRuns, SHOW_MOMENT } from "./files";
import { Panel } from "./panel/panel";
import type { Subject } from "./protocol";
import { Server } from "./server";
import { TestExplorer } from "./tests";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const started = new Server(context.asAbsolutePath("target/atx.jar"), (command, subject) => {
    const action = lenses[command];
    return action && reporting(() => action(subject));
  });
  server = started;
  const panel = new Panel(started, context.extensionUri);
  const tests = new TestExplorer(started, () => panel.markCoverage());
  const files = new FileRuns(started);
  const commands = new Commands(started, panel);
  const lenses: Record<string, (subject: Subject) => Promise<void>> = {
    "atx.run": (subject) => panel.show(subject, true),
    "atx.runOnFile": (subject) => files.run(subject),
    "atx.draw": (subject) => panel.show(subject, false),
    "atx.test": (subject) => tests.runFrom(subject),
    "atx.compare": (subject) => commands.compare(subject),
    "atx.generate": (subject) => commands.generate(subject),
  };
  const register = (name: string, action: () => Promise<void>): vscode.Disposable =>
    vscode.commands.registerCommand(name, () => reporting(action));
  context.subscriptions.push(
    panel,
    tests,
    files,
    vscode.commands.registerCommand(SHOW_MOMENT, (subject: Subject) =>
      reporting(() => panel.show(subject, false)),
    ),
    register("atx.runFile", async () => files.run(await commands.transducerAtCursor())),
    register("atx.clearRuns", async () => files.clear()),
    register("atx.newExample", () => commands.openExample(context.extensionUri)),
    register("atx.coverTests", () => tests.runFrom(commands.activeFile(), true)),
    register("atx.showPlayground", async () =>
      panel.show(await commands.transducerAtCursor(), true),
    ),
    register("atx.runTests", () => tests.runFrom(commands.activeFile())),
    register("atx.compareWithSaved", async () =>
      commands.compare(await commands.transducerAtCursor()),
    ),
    register("atx.generateJava", () => commands.generate(commands.activeFile())),
    register("atx.restartServer", async () => started.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("atx.java.home")) {
        started.restart();
      }
    }),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

async function reporting(action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof vscode.CancellationError)) {
      void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
    }
  }
}
