import { posix } from "node:path";
import * as vscode from "vscode";
import { messageOf, rangeOf, withoutLinks } from "../display";
import type { Picture, Subject } from "../protocol";
import type { Server } from "../server";
import { html } from "./html";
import type { FromPage, ToPage } from "./messages";

const PAUSE_MS = 200;

/** The side panel with the diagram and the playground. It follows the active spec as it is edited. */
export class Panel implements vscode.Disposable {
  private view?: vscode.WebviewPanel;
  private subject?: Subject;
  private picture?: Picture;
  private pictureIsCurrent = false;
  private wantsFocus = false;
  private coverage = false;
  private timer?: NodeJS.Timeout;
  private work = new vscode.CancellationTokenSource();
  private readonly inputs = new Map<string, string>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly server: Server,
    private readonly root: vscode.Uri,
  ) {
    const watcher = vscode.workspace.createFileSystemWatcher("**/*.atx");
    this.subscriptions = [
      watcher,
      watcher.onDidChange(() => this.redrawSoon()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.languageId === "atx") {
          this.redrawSoon();
        }
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        const uri = editor?.document.languageId === "atx" && editor.document.uri.toString();
        // Jumping to a state in an imported file keeps the picture.
        if (
          uri &&
          uri !== this.subject?.uri &&
          !this.picture?.states.some((state) => state.location?.uri === uri)
        ) {
          this.subject = { uri };
          this.redrawSoon();
        }
      }),
    ];
  }

  /** With a moment, it shows that step of a run on a file, until the user types. */
  async show({ uri, transducer, input, file, moment }: Subject, focus: boolean): Promise<void> {
    this.subject = { uri, transducer, file, moment };
    if (input !== undefined) {
      this.inputs.set(this.inputKey(), input);
    }
    this.wantsFocus = focus;
    this.pictureIsCurrent = false;
    if (this.view) {
      this.view.reveal(undefined, !focus);
      await this.update();
    } else {
      this.open(focus);
    }
  }

  markCoverage(on = true): void {
    this.coverage = on;
    this.redrawSoon();
  }

  private open(focus: boolean): void {
    const view = vscode.window.createWebviewPanel(
      "atx.playground",
      "Playground",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: !focus },
      { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [this.root] },
    );
    view.webview.html = html(view.webview, this.root);
    view.webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    view.onDidDispose(() => (this.view = undefined));
    this.view = view;
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      case "reveal":
        return this.reveal(message.state, message.transition);
      case "coverage":
        return this.markCoverage(message.on);
      case "export":
        return this.export().catch((error: unknown) => {
          void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
        });
      case "input":
        this.subject = this.subject && { ...this.subject, moment: undefined };
        this.inputs.set(this.inputKey(), message.text);
        return this.update(false);
      case "choose":
        this.subject = this.subject && { uri: this.subject.uri, transducer: message.name };
        break;
    }
    this.pictureIsCurrent = false;
    return this.update();
  }

  private inputKey(): string {
    return `${this.subject?.transducer} ${this.subject?.uri}`;
  }

  private redrawSoon(): void {
    this.pictureIsCurrent = false;
    this.work.cancel();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.update(), PAUSE_MS);
  }

  /** Brings the page up to date. A later update cancels this one. */
  private async update(sendInput = true): Promise<void> {
    this.work.cancel();
    this.work = new vscode.CancellationTokenSource();
    const { token } = this.work;
    const { subject, view } = this;
    if (!subject || !view) {
      return;
    }
    const post = (message: ToPage): void => {
      if (!token.isCancellationRequested) {
        void this.view?.webview.postMessage(message);
      }
    };
    let about: "spec" | "input" = "spec";
    try {
      if (!this.pictureIsCurrent) {
        const names = (await this.server.request("transducers", subject, token)).map(
          (each) => each.name,
        );
        const chosen = names.find((name) => name === subject.transducer) ?? names[0];
        post({ kind: "choices", names, chosen: chosen ?? "" });
        const picture = await this.server.request(
          "diagram",
          { ...subject, transducer: chosen, coverage: this.coverage },
          token,
        );
        if (token.isCancellationRequested || this.view !== view) {
          return;
        }
        subject.transducer = chosen;
        this.picture = picture;
        this.pictureIsCurrent = true;
        view.title = `${chosen} · ${posix.basename(vscode.Uri.parse(subject.uri).path)}`;
        post({
          kind: "diagram",
          svg: picture.svg,
          readsText: picture.readsText,
          unfired: this.coverage ? picture.unfired : undefined,
        });
      }
      about = "input";
      if (subject.moment) {
        const trace = await this.server.withProgress("Running up to that step", "trace", subject);
        post({ kind: "input", text: trace.letters.join(this.picture?.readsText ? "" : " ") });
        post({ kind: "trace", trace });
        return;
      }
      const input = this.inputs.get(this.inputKey()) ?? this.picture?.example ?? "";
      if (sendInput) {
        post({ kind: "input", text: input });
      }
      if (this.wantsFocus) {
        this.wantsFocus = false;
        post({ kind: "focus" });
      }
      post({
        kind: "trace",
        trace: await this.server.request("trace", { ...subject, input }, token),
      });
    } catch (error) {
      post({ kind: "problem", about, message: messageOf(error) });
    }
  }

  private async export(): Promise<void> {
    const { subject, picture } = this;
    const spec = subject && vscode.Uri.parse(subject.uri);
    const target =
      picture &&
      (await vscode.window.showSaveDialog({
        defaultUri:
          spec?.scheme === "file"
            ? vscode.Uri.joinPath(spec, "..", `${subject?.transducer}.svg`)
            : undefined,
        filters: { SVG: ["svg"] },
      }));
    if (target) {
      await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(picture.svg));
    }
  }

  private async reveal(name: string, transition: number | undefined): Promise<void> {
    const state = this.picture?.states.find((each) => each.name === name);
    const location =
      (transition === undefined ? undefined : state?.transitions[transition]) ?? state?.location;
    if (location) {
      const uri = vscode.Uri.parse(location.uri);
      const editor = vscode.window.visibleTextEditors.find(
        (each) => each.document.uri.toString() === uri.toString(),
      );
      await vscode.window.showTextDocument(uri, {
        selection: rangeOf(location.range),
        viewColumn: editor?.viewColumn ?? vscode.ViewColumn.One,
      });
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.view?.dispose();
    this.subscriptions.forEach((each) => each.dispose());
  }
}
