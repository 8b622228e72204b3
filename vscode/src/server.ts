import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { LanguageClient, WorkDoneProgress } from "vscode-languageclient/node";
import { messageOf, withoutLinks } from "./display";
import { findJava, withUnicodeNames } from "./java";
import type { Results, Subject } from "./protocol";

/** What the extension does in place of one of the server's commands, if anything. */
export type LensHandler = (command: string, subject: Subject) => Promise<void> | undefined;

/** The language server's process. Requests wait for it to start. */
export class Server {
  private readonly log = vscode.window.createOutputChannel("atx");
  private client: Promise<LanguageClient>;

  constructor(
    private readonly jar: string,
    private readonly onLens: LensHandler,
  ) {
    this.client = this.start();
    this.reportFailure();
  }

  private async start(): Promise<LanguageClient> {
    const setting = vscode.workspace.getConfiguration("atx").get("java.home", "");
    const client = new LanguageClient(
      "atx",
      "atx",
      {
        command: await findJava(setting, process.env),
        // Java's own warnings would go to standard output, into the protocol.
        args: ["-Xlog:disable", "-XX:+UseSerialGC", "-jar", this.jar, "lsp"],
        options: { env: withUnicodeNames(process.env, process.platform) },
      },
      {
        documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "atx" })),
        initializationOptions: { hasGrammar: true, picksFiles: true },
        outputChannel: this.log,
        middleware: {
          executeCommand: (command, all, next) =>
            this.onLens(command, all[0]) ?? next(command, all),
        },
      },
    );
    await client.start();
    return client;
  }

  private reportFailure(): void {
    this.client.catch(async (error: unknown) => {
      if (await vscode.window.showErrorMessage(messageOf(error), "Open Settings")) {
        await vscode.commands.executeCommand("workbench.action.openSettings", "atx.java.home");
      }
    });
  }

  async request<M extends keyof Results>(
    method: M,
    subject: Subject,
    token?: vscode.CancellationToken,
  ): Promise<Results[M]> {
    const client = await this.client;
    return token
      ? client.sendRequest(`atx/${method}`, subject, token)
      : client.sendRequest(`atx/${method}`, subject);
  }

  /** A request with a notification that shows how far it is, and offers to cancel it. */
  async withProgress<M extends keyof Results>(
    title: string,
    method: M,
    subject: Subject,
  ): Promise<Results[M]> {
    const client = await this.client;
    const workDoneToken = randomUUID();
    return vscode.window.withProgress(
      {
        title: withoutLinks(title),
        location: vscode.ProgressLocation.Notification,
        cancellable: true,
      },
      async (progress, token) => {
        let shown = 0;
        const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (news) => {
          if (news.kind === "report" && news.percentage !== undefined) {
            progress.report({ increment: news.percentage - shown, message: `${news.percentage}%` });
            shown = news.percentage;
          }
        });
        try {
          return await this.request(method, { ...subject, workDoneToken }, token);
        } catch (error) {
          throw token.isCancellationRequested ? new vscode.CancellationError() : error;
        } finally {
          listener.dispose();
        }
      },
    );
  }

  restart(): void {
    this.client = this.stop().then(() => this.start());
    this.reportFailure();
  }

  /** A server that never started, or has died, is as good as stopped. */
  stop(): Promise<void> {
    return this.client
      .then((client) => client.dispose())
      .catch((error: unknown) => this.log.appendLine(messageOf(error)));
  }
}
