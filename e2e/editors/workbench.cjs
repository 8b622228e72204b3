// Starts code-server with the extension on the loopback interface, and opens it in Chromium.
const { execFileSync, spawn } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { chromium } = require("playwright-core");

/** Nothing may ask the network for news, and the pictures should show only the extension. */
const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "json.schemaDownload.enable": false,
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "workbench.startupEditor": "none",
  "window.autoDetectColorScheme": true,
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
};

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let log = "";
    server.stdout.on("data", (text) => {
      log += text;
      const listening = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log);
      if (listening) {
        resolve(listening[1]);
      }
    });
    server.on("exit", () => reject(new Error(`code-server has ended: ${log}`)));
  });
}

/** Opens a copy of the test workspace. Everything that is started registers its end with `cleanUp`. */
exports.openWorkbench = async function (vsix, cleanUp) {
  const work = fs.mkdtempSync(path.join(os.tmpdir(), "atx-vscode-"));
  cleanUp(() => fs.rmSync(work, { recursive: true, force: true, maxRetries: 5 }));
  const folder = path.join(work, "my café");
  fs.cpSync(path.join(__dirname, "workspace"), folder, { recursive: true });
  fs.mkdirSync(path.join(work, "data/User"), { recursive: true });
  fs.writeFileSync(path.join(work, "data/User/settings.json"), JSON.stringify(SETTINGS));

  const env = {
    ...process.env,
    EXTENSIONS_GALLERY: "{}",
    XDG_DATA_HOME: work,
    XDG_CONFIG_HOME: work,
  };
  const codeServer = [
    require.resolve("code-server/out/node/entry.js"),
    `--config=${work}/config.yaml`,
    `--user-data-dir=${work}/data`,
    `--extensions-dir=${work}/extensions`,
  ];
  execFileSync("node", [...codeServer, "--install-extension", vsix], { env });
  const disabled = [
    "telemetry",
    "update-check",
    "workspace-trust",
    "getting-started-override",
    "proxy",
  ];
  const server = spawn(
    "node",
    [
      ...codeServer,
      "--bind-addr=127.0.0.1:0",
      "--auth=none",
      ...disabled.map((each) => `--disable-${each}`),
    ],
    { env, detached: true, stdio: ["ignore", "pipe", "ignore"] },
  );
  cleanUp(() => server.exitCode === null && process.kill(-server.pid, "SIGKILL"));
  const address = await addressOf(server);

  const browser = await chromium.launch({
    executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  cleanUp(() => browser.close());
  const page = await browser.newPage({
    viewport: { width: 1400, height: 760 },
    colorScheme: "dark",
    locale: "en-US",
  });
  page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 90_000));
  await page.goto(`${address}/?folder=${encodeURIComponent(folder)}`);
  return { page, folder };
};
