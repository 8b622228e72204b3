import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** The page is fixed: nothing from a spec is ever put into it as markup. */
export function html(webview: vscode.Webview, root: vscode.Uri): string {
  const nonce = randomUUID();
  const address = (path: string): vscode.Uri =>
    webview.asWebviewUri(vscode.Uri.joinPath(root, path));
  return /* HTML */ `<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src ${webview.cspSource} 'unsafe-inline'; script-src 'nonce-${nonce}'"
        />
        <link rel="stylesheet" href="${address("media/panel.css")}" />
      </head>
      <body>
        <header>
          <select id="transducer" aria-label="Transducer"></select>
          <nav aria-label="Diagram">
            <button id="zoom-out" title="Zoom out (Ctrl and the wheel)" aria-label="Zoom out">
              −
            </button>
            <button id="zoom-in" title="Zoom in; drag to pan" aria-label="Zoom in">+</button>
            <button id="fit" title="Show the whole diagram">Fit</button>
            <button
              id="coverage"
              title="Mark the transitions that no test fires"
              aria-pressed="false"
            >
              Coverage
            </button>
            <button id="export" title="Save the diagram as SVG">Export…</button>
          </nav>
        </header>
        <p id="spec-problem" class="problem" role="status"></p>
        <div id="diagram"></div>
        <section>
          <label for="input">Input</label
          ><textarea id="input" rows="2" spellcheck="false"></textarea>
          <p id="input-problem" class="problem" role="status"></p>
          <span class="label">Output</span>
          <div class="result"><output id="output"></output> <span id="verdict"></span></div>
          <span class="label">Steps</span>
          <div>
            <nav aria-label="Steps">
              <button id="first" title="To the start (Home)" aria-label="To the start">«</button>
              <button id="back" title="Back (left arrow)">‹ Back</button>
              <button id="forward" title="Forward (right arrow)">Forward ›</button>
              <button id="last" title="To the end (End)" aria-label="To the end">»</button>
              <span id="moment" aria-live="polite"></span>
            </nav>
            <div id="tape"></div>
          </div>
          <span class="label">Active</span>
          <ul id="active"></ul>
        </section>
        <script nonce="${nonce}" src="${address("target/page.js")}"></script>
      </body>
    </html>`;
}
