// One sitting with the extension. Each step builds on the one before.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { after, afterEach, before, test } = require("node:test");
const { openWorkbench } = require("./workbench.cjs");

const screenshots = path.join(path.dirname(process.env.VSIX), "screenshots");
const endings = [];
let page;
let folder;
let panel;

before(async () => {
  fs.rmSync(screenshots, { recursive: true, force: true });
  ({ page, folder } = await openWorkbench(process.env.VSIX, (end) => endings.unshift(end)));
  panel = page.frameLocator("iframe.webview").frameLocator("#active-frame");
});
afterEach((step) => shoot(step.name.split(":")[0]));
after(async () => {
  for (const end of endings) {
    await end();
  }
});

const shoot = (name) => page?.screenshot({ path: path.join(screenshots, `${name}.png`) });
const sees = (root, selector, hasText) => root.locator(selector, { hasText }).first().waitFor();
const line = (text) => page.locator(".view-line", { hasText: text }).first();
const lens = (title) => page.locator(".codelens-decoration a", { hasText: title }).first().click();
const lit = () =>
  panel.locator("text.atx-active, .atx-state.atx-active .atx-name").allTextContents();

async function command(text) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(`>${text}`);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: text }).first().click();
}

async function goTo(row, column) {
  await line("import").click();
  await page.keyboard.press("Control+g");
  await page.locator(".quick-input-box input").fill(`:${row}:${column}`);
  await page.keyboard.press("Enter");
  await sees(page, ".statusbar-item", `Ln ${row}, Col ${column}`);
}

async function openAlone(name) {
  await command("View: Close All Editors");
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(name);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: name }).first().click();
  await sees(page, ".tab.active", name);
}

/** Answers the dialog for opening or saving a file. */
async function pick(name) {
  await sees(page, ".quick-input-list .label-name", /^\s*\.\.\s*$/);
  await page.locator(".quick-input-box input").fill(path.join(folder, name));
  await page.keyboard.press("Enter");
}

async function runOn(name) {
  await lens("Run on file…");
  await pick(name);
}

test("warning: nondeterminism shows with its witness and its rival", async () => {
  await page.locator(".explorer-item", { hasText: "markup.atx" }).dblclick();
  await page.locator(".squiggly-warning").first().waitFor({ state: "attached" });
  await goTo(11, 6);
  await command("Show or Focus Hover");
  await sees(page, ".monaco-hover", /on "\*\*", .* are both active after letter 2/);
  await sees(page, ".monaco-hover", "this transition can fire too");
});

test("witness: the playground shows both states active", async () => {
  await page.keyboard.press("Escape");
  await command("View: Toggle Primary Side Bar Visibility");
  await lens(/^Run$/);
  await sees(panel, "#output", "<b>b");
  await panel.locator("#input").fill("a *b*");
  await panel.locator("#tape span", { hasText: "*" }).last().click();
  assert.deepEqual(await lit(), ["plain", "bold", '"*" / "</b>"', "any / it"]);
  await goTo(11, 6);
  await command("Show or Focus Hover");
  await sees(page, ".monaco-hover", "Quick Fix");
});

test("quick-fix: making the state ordered ends the warning, and redraws", async () => {
  await page.keyboard.press("Escape");
  await goTo(11, 6);
  await page.keyboard.press("Control+.");
  await sees(page, ".action-widget .monaco-list-row.focused", "Make state bold ordered");
  await shoot("quick-fix-menu");
  await page.keyboard.press("Enter");
  await line(/ordered\sstate\sbold/).waitFor();
  await page.locator(".squiggly-warning, .squiggly-error").first().waitFor({ state: "detached" });
  await sees(panel, "#output", /^"a <b>b<\/b>"$/);
});

test("playground: steps go forwards and back, and markup stays text", async () => {
  await panel.locator("#input").fill("*<i>😀");
  await sees(panel, "#output", /^"<b><i>😀"$/);
  assert.equal(await panel.locator("i, #output *, svg b").count(), 0);
  await panel.locator("#first").click();
  assert.deepEqual(await lit(), ["plain"]);
  await panel.locator("#forward").click();
  assert.deepEqual(await lit(), ["bold", '"*" / "<b>"']);
  await page.keyboard.press("ArrowRight");
  await sees(panel, "#active", 'bold "<b><"');
  await panel.locator("#back").click();
  await sees(panel, "#moment", "after letter 1 of 5");
});

test("light: the panel follows the theme, and a state leads to its source", async () => {
  await page.emulateMedia({ colorScheme: "light" });
  await panel.locator("body.vscode-light").waitFor();
  await panel.locator('[data-state="unsafe"]').click();
  await sees(page, ".statusbar-item", "Ln 14, Col 25 (6 selected)");
});

test("compare: the edit has changed the behaviour", async () => {
  await lens("Compare with saved");
  await page
    .locator(".notification-toast", { hasText: "Bold has changed: on " })
    .getByText("Run This Input")
    .click();
  await sees(panel, "#output", /^"<b><\/b>/);
});

test("rename: a word changes in both files", async () => {
  await goTo(7, 10);
  await page.keyboard.press("F2");
  await page.locator(".rename-box input:focus").fill("meaningful");
  await page.keyboard.press("Enter");
  await line(/on\smeaningful/).waitFor();
  await command("File: Save All");
  await page.locator(".tab.dirty").first().waitFor({ state: "detached" });
  assert.match(fs.readFileSync(path.join(folder, "words.atx"), "utf8"), /^word meaningful = /m);
});

test("tests: the Test Explorer lists and runs them", async () => {
  await lens("Run 2 tests");
  await command("Testing: Focus on Test Explorer View");
  await sees(page, ".test-explorer .result-summary", "2/2");
});

test("java: it is generated on request", async () => {
  const file = path.join(folder, "generated/Bold.java");
  assert.ok(!fs.existsSync(file));
  await goTo(1, 1);
  await command("atx: Generate Java");
  await sees(page, ".notification-toast", "Wrote generated/Bold.java");
  assert.match(fs.readFileSync(file, "utf8"), /class Bold/);
});

test("completion: states are proposed after an arrow", async () => {
  await goTo(8, 17);
  await page.keyboard.type(" -> u");
  await page.keyboard.press("Control+Space");
  await sees(page, ".suggest-widget .monaco-list-row", "unsafe");
});

test("proofs: a typo shows while a slow proof runs, and each assertion has its lens", async () => {
  await page.keyboard.press("Escape");
  await command("File: Revert File");
  await openAlone("proofs.atx");
  await page.locator(".squiggly-error").first().waitFor({ state: "attached" });
  await sees(page, ".codelens-decoration", "running…");
  await sees(page, ".codelens-decoration", "✓ proved");
  await lens("unknown – try harder");
  await sees(page, ".codelens-decoration", "unknown with 4 times the effort");
  await sees(page, ".statusbar-item", "Checking proofs.atx: 1 proof to go");
});

test("text-file: the output shows as a diff", async () => {
  await openAlone("names.atx");
  await runOn("recipe.txt");
  await sees(page, ".monaco-diff-editor .modified .view-line", /Add\ssome\ssalt/);
  await sees(page, ".notification-toast", "Names has read all of recipe.txt");
});

test("large-file: a run shows its progress, and can be cancelled", async () => {
  fs.writeFileSync(path.join(folder, "large.txt"), "");
  fs.truncateSync(path.join(folder, "large.txt"), 2 ** 35);

  await openAlone("sink.atx");
  await runOn("large.txt");
  const running = page.locator(".notification-toast", { hasText: /Running on large.txt: \d+%/ });
  await running.waitFor();
  await shoot("large-file-running");
  await running.getByRole("button", { name: "Cancel" }).click();
  await running.waitFor({ state: "detached" });
  await runOn("recipe.txt");
  await sees(page, ".notification-toast", "Sink has read all of recipe.txt");
});

test("table: a change to its file fails a test of the spec", async () => {
  await openAlone("names.atx");
  await sees(page, ".codelens-decoration", "Run 1 test");
  assert.equal(await page.locator(".squiggly-error").count(), 0);
  fs.writeFileSync(path.join(folder, "names.tsv"), "H2O\tice\n");
  await page.locator(".squiggly-error").first().waitFor({ state: "attached" });
});

test("c-file: a concern is a problem with its path", async () => {
  await openAlone("locks.atx");
  await runOn("retry.c");
  await sees(page, ".markers-panel .monaco-list-row", /DoubleLock.*Ln 7/);
  await sees(page, ".markers-panel .monaco-list-row", /locks.atx.*Ln 5.*the spec reports it here/);
  await sees(page, ".markers-panel .monaco-list-row", /Ln 5.*lock\(\)\s+-> held/);
});

test("log-file: a concern leads to its step in the playground", async () => {
  await openAlone("logins.atx");
  await runOn("auth.log");
  await sees(page, ".markers-panel .monaco-list-row", /Again for \$host = "192.0.2.7".*Ln 5/);
  await page.locator(".markers-panel").getByText("show the step").click();
  await sees(panel, "#active", "reports Again");
  await sees(panel, "#verdict", "an excerpt of the run on auth.log");
  assert.equal(await panel.locator("#tape span:not(.marker)").count(), 2);
});

test("coverage: a transition that no test fires is marked, and gets a test", async () => {
  await command("View: Toggle Panel Visibility");
  await openAlone("logins.atx");
  await lens("Diagram");
  await sees(panel, "#coverage", "Coverage");
  await command("atx: Run the Tests of This File with Coverage");
  await sees(panel, "text.unfired", "accepted");
  await page.locator(".coverage-deco-gutter.coverage-deco-miss").first().waitFor();
  await shoot("coverage-marked");
  await line(/transducer\sLogins/)
    .getByText("Logins")
    .click();
  await page.keyboard.press("Control+.");
  await sees(page, ".action-widget .monaco-list-row.focused", "Add 1 test for the 1 transition");
  await page.keyboard.press("Enter");
  await line(/test\sLogins\son\sfailed.*accepted/).waitFor();
  await panel.locator("text.unfired").waitFor({ state: "detached" });
});

test("zoom: the diagram zooms and pans, and is exported", async () => {
  const box = () => panel.locator("#diagram svg").boundingBox();
  const fitted = await box();
  for (let i = 0; i < 5; i++) {
    await panel.locator("#zoom-in").click();
  }
  const zoomed = await box();
  assert.ok(zoomed.width > 4 * fitted.width);
  await panel.locator("#diagram").hover();
  await page.mouse.down();
  const frame = await panel.locator("#diagram").boundingBox();
  await page.mouse.move(frame.x + frame.width / 2 + 60, frame.y + frame.height / 2, { steps: 3 });
  await page.mouse.up();
  assert.equal(Math.round((await box()).x - zoomed.x), 60);
  await panel.locator("#export").click();
  await pick("picture.svg");
  await command("View: Show Explorer");
  await sees(page, ".explorer-item", "picture.svg");
  assert.match(
    fs.readFileSync(path.join(folder, "picture.svg"), "utf8"),
    /<svg .*data-state="once"/s,
  );
});

test("walkthrough: its example is refuted, and proved once it is mended", async () => {
  await command("File: Save All");
  await command("View: Close All Editors");
  await command("Welcome: Open Walkthrough...");
  await page
    .locator(".quick-input-list .monaco-list-row", { hasText: "Get Started with atx" })
    .click();
  await page.getByRole("button", { name: "Open an Example" }).click();
  await sees(page, ".codelens-decoration", "✗ refuted");
  await line(/\/\/\son/).click();
  await page.keyboard.press("Control+/");
  await sees(page, ".codelens-decoration", "✓ proved");
});
