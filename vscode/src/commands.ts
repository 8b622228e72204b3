import { resolve } from "node:path";
import * as vscode from "vscode";
import { rangeOf, withoutLinks } from "./display";
import type { Panel } from "./panel/panel";
import type { Subject } from "./protocol";
import type { Server } from "./server";

/** The commands that answer with a notification. */
export class Commands {
  constructor(
    private readonly server: Server,
    private readonly panel: Panel,
  ) {}

  /** While the walkthrough has the focus, the spec beside it counts. */
  private specEditor(): vscode.TextEditor | undefined {
    return [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
      (each) => each?.document.languageId === "atx",
    );
  }

  activeFile(): Subject {
    const document = this.specEditor()?.document;
    if (!document) {
      throw new Error("Open an atx file first.");
    }
    return { uri: document.uri.toString() };
  }

  /** The last transducer that begins before the cursor, or else the first. */
  async transducerAtCursor(): Promise<Subject> {
    const file = this.activeFile();
    const line = this.specEditor()?.selection.active.line ?? 0;
    const all = await this.server.request("transducers", file);
    const chosen = all.filter((each) => rangeOf(each.range).start.line <= line).at(-1) ?? all[0];
    return { ...file, transducer: chosen?.name };
  }

  async compare(subject: Subject): Promise<void> {
    const { change, message, witness } = await this.server.withProgress(
      "Comparing with the saved version",
      "compare",
      subject,
    );
    const show =
      change === "behaviour" || change === "unknown"
        ? vscode.window.showWarningMessage
        : vscode.window.showInformationMessage;
    if (await show(withoutLinks(message), ...(witness === undefined ? [] : ["Run This Input"]))) {
      await this.panel.show({ ...subject, input: witness }, true);
    }
  }

  async generate({ uri }: Subject): Promise<void> {
    const spec = vscode.Uri.parse(uri);
    const settings = vscode.workspace.getConfiguration("atx.generate", spec);
    const root = vscode.workspace.getWorkspaceFolder(spec)?.uri.fsPath;
    const folder = settings.get("folder", "");
    const files = await this.server.withProgress("Generating Java", "generate", {
      uri,
      folder: folder && root ? resolve(root, folder) : folder,
      packageName: settings.get<string>("package"),
    });
    const [first] = files.map((file) => vscode.Uri.parse(file));
    if (!first) {
      throw new Error("This file has no transducer over text or events.");
    }
    const more = files.length > 1 ? ` and ${files.length - 1} more` : "";
    if (
      await vscode.window.showInformationMessage(
        withoutLinks(`Wrote ${vscode.workspace.asRelativePath(first)}${more}.`),
        "Open",
      )
    ) {
      await vscode.window.showTextDocument(first);
    }
  }

  async openExample(root: vscode.Uri): Promise<void> {
    const text = await vscode.workspace.fs.readFile(
      vscode.Uri.joinPath(root, "media/walkthrough/first.atx"),
    );
    const content = new TextDecoder().decode(text);
    await vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument({ language: "atx", content }),
    );
  }
}
