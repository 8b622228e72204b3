import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { findJava, withUnicodeNames } from "../target/java.js";

const folder = mkdtempSync(join(tmpdir(), "atx java "));
after(() => rmSync(folder, { recursive: true }));

function home(version) {
  const bin = join(folder, version, "bin");
  mkdirSync(bin, { recursive: true });
  writeFileSync(join(bin, "java"), `#!/bin/sh\necho 'openjdk version "${version}"' >&2\n`, {
    mode: 0o755,
  });
  return join(folder, version);
}

const [old, current, newer] = ["1.8.0_402", "17.0.9", "25-ea"].map(home);

test("the setting comes first, then JAVA_HOME, then the PATH", async () => {
  const PATH = join(current, "bin");
  assert.equal(await findJava(newer, { JAVA_HOME: current, PATH }), join(newer, "bin/java"));
  assert.equal(await findJava("", { JAVA_HOME: newer, PATH }), join(newer, "bin/java"));
  assert.equal(await findJava("", { JAVA_HOME: old, PATH }), "java");
});

test("the error says what each place has", async () => {
  await assert.rejects(
    findJava("", { JAVA_HOME: old, PATH: folder }),
    /needs Java 17 or newer\. JAVA_HOME \(.*\) has Java 8\. The PATH has no Java\./,
  );
  await assert.rejects(
    findJava(folder, { JAVA_HOME: current }),
    /atx\.java\.home \(.*\) has no Java/,
  );
});

test("Java gets a locale that can spell accents", () => {
  assert.equal(withUnicodeNames({}, "linux").LC_ALL, "C.UTF-8");
  assert.equal(withUnicodeNames({ LANG: "de_DE.ISO-8859-1" }, "linux").LC_ALL, undefined);
  assert.equal(withUnicodeNames({}, "darwin").LC_ALL, undefined);
});
