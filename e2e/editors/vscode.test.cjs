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
