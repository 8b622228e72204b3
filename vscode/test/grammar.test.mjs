import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

test("the TextMate grammar colours exactly the keywords of the language", () => {
  const rules = read("../../org.atx.dsl/src/main/java/org/atx/dsl/Atx.xtext").split(
    "\nterminal ",
  )[0];
  const keywords = new Set([...rules.matchAll(/'([a-z_]+)'/g)].map((match) => match[1]));
  const coloured = JSON.parse(read("../syntaxes/atx.tmLanguage.json")).patterns.flatMap(
    (pattern) => /\(\?:([a-z_|]+)\)/.exec(pattern.match ?? "")?.[1].split("|") ?? [],
  );
  assert.deepEqual(coloured.sort(), [...keywords].sort());
});
