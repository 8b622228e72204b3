// Bundles the extension, the panel's page, and what the unit tests import.
import { build } from "esbuild";

const common = { bundle: true, outdir: "target", logLevel: "warning" };
await build({
  ...common,
  entryPoints: ["src/extension.ts", "src/java.ts"],
  platform: "node",
  external: ["vscode"],
});
await build({ ...common, entryPoints: ["src/panel/page.ts"] });
