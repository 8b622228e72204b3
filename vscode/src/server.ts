import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { messageOf } from "./display";
import { findJava, withUnicodeNames } from "./java";
import type { Results, Subject } from "./protocol";

/** What the extension does in place of one of the server's commands. */
export type LensHandler = (command: string, subject: Subject) => Promise<void>;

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
        initializationOptions: { hasGrammar: true },
        outputChannel: this.log,
        middleware: { executeCommand: (command, [subject]) => this.onLens(command, subject) },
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
