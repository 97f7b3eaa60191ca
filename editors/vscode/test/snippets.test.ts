import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { rcsc } from "./repository";

const snippets = JSON.parse(readFileSync(join(__dirname, "../snippets.json"), "utf8")) as Record<string, { body: string[] }>;

/** The text with each placeholder left at its default. */
function expanded(body: string[]): string {
  const defaults = new Map<string, string>();
  const filled = body.join("\n").replace(/\$\{(\d)(?::([^}]*)|\|([^,]*)[^}]*)?\}/g, (...match: (string | undefined)[]) => {
    const [, index = "", text, choice] = match;
    defaults.set(index, text ?? choice ?? defaults.get(index) ?? "");
    return defaults.get(index) ?? "";
  });
  return filled.replace("$0", "").replaceAll("\t", "  ") + "\n";
}

for (const [name, { body }] of Object.entries(snippets)) {
  test(`the snippet "${name}" parses, and is formatted`, () => {
    const input = expanded(body);
    assert.equal(execFileSync(rcsc, ["fmt", "-"], { input, encoding: "utf8" }), input);
  });
}

test("the snippet of a whole spec passes its test", () => {
  const input = expanded(snippets.Spec?.body ?? []);
  assert.match(execFileSync(rcsc, ["test", "-"], { input, encoding: "utf8" }), /1 expect/);
});
