// Errors, texts and ranges in the forms that VS Code shows.
import * as vscode from "vscode";
import type { Location, Range } from "vscode-languageclient";

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Notifications turn `[label](command:…)` into a link, which text from a spec must not become. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export function locationOf({ uri, range }: Location): vscode.Location {
  return new vscode.Location(vscode.Uri.parse(uri), rangeOf(range));
}

export function rangeOf({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
