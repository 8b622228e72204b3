// Bundles the extension, the panel's page, and what the unit tests import.
import { cpSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, outdir: "target", logLevel: "warning" };
const { metafile } = await build({
  ...common,
  entryPoints: ["src/extension.ts", "src/java.ts"],
  platform: "node",
  external: ["vscode"],
  metafile: true,
});
await build({ ...common, entryPoints: ["src/panel/page.ts"] });

// Each package that has gone into the bundle brings its licence.
const packages = new Set(
  Object.keys(metafile.inputs).flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  ),
);
rmSync("target/licenses/npm", { recursive: true, force: true });
for (const folder of packages) {
  const notices = readdirSync(folder).filter((name) => /licen[cs]e|notice/i.test(name));
  if (notices.length === 0) {
    throw new Error(`${folder} has no licence file`);
  }
  for (const name of notices) {
    cpSync(
      `${folder}/${name}`,
      `target/licenses/npm/${folder.split("node_modules/").at(-1)}/${name}`,
    );
  }
}
