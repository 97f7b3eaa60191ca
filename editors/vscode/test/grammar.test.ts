import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

import { rcsc, root } from "./repository";

interface Token {
  text: string;
  /** The innermost scope. */
  scope: string;
}

const path = join(__dirname, "../rcs.tmLanguage.json");
const grammar = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({
    createOnigScanner,
    createOnigString,
  })),
  loadGrammar: (): Promise<ReturnType<typeof parseRawGrammar>> =>
    Promise.resolve(parseRawGrammar(readFileSync(path, "utf8"), path)),
}).loadGrammar("source.rcs");

/** The tokens that are not white space, and whether the text leaves anything open. */
async function tokenize(text: string): Promise<{ tokens: Token[]; isOpen: boolean }> {
  const loaded = await grammar;
  assert.ok(loaded);
  const tokens: Token[] = [];
  let stack = INITIAL;
  for (const line of text.split("\n")) {
    const result = loaded.tokenizeLine(line, stack);
    stack = result.ruleStack;
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      tokens.push({ text: line.slice(startIndex, endIndex).trim(), scope: scopes.at(-1) ?? "" });
    }
  }
  return { tokens: tokens.filter((token) => /[^\s\p{Cf}]/u.test(token.text)), isOpen: stack.depth > 1 };
}

/** The texts of the tokens of a kind, with spaces between them. */
async function scoped(text: string, scope: string): Promise<string> {
  const { tokens } = await tokenize(text);
  return tokens.flatMap((token) => (token.scope.startsWith(scope) ? token.text : [])).join(" ");
}

const specs = readdirSync(root)
  .filter((name) => ["benches", "docs", "specs", "src", "tests", "tools"].includes(name))
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)))
  .filter((name) => name.endsWith(".rcs"));

test("every token of every spec in the repository is recognised", async () => {
  let parsed = 0;
  for (const name of specs) {
    const text = readFileSync(join(root, name), "utf8");
    const { tokens, isOpen } = await tokenize(text);
    assert.ok(!isOpen, `${name} leaves something open`);
    if (spawnSync(rcsc, ["fmt", "-"], { input: text, stdio: ["pipe", "ignore", "ignore"] }).status === 0) {
      parsed += 1;
      assert.deepEqual(tokens.filter(({ scope }) => /^(source|meta|invalid)\./.test(scope)), [], name);
    }
  }
  assert.ok(parsed > 40, `${rcsc} parsed too few specs`);
});

test("each kind of token has its scope", async () => {
  const text = String.raw`use english; model "m.arpa"; # "note"
    feature Number = sg | 3;
    alphabet { vowel = "#;}"; silent "h"; case sensitive; }
    pattern runs(4, first: vowel) [#"\]] .{2,};
    dictionary { Noun[pl] = "a\"\u{e9}\q" as "b" @ 0.5 | file("f"); }
    grammar
    {
      start S; S -> Noun[Number]{7} جملة;
      جُملة -> ();
    }
    print { sentence; suffix ","; }
    expect parses infinite;`;
  const expected = {
    comment: '# "note"',
    "keyword.control": "use model",
    "keyword.other":
      "feature alphabet silent case sensitive pattern dictionary as grammar start print sentence suffix expect parses",
    "support.function": "runs file",
    "variable.parameter": "first",
    "variable.other.enummember": "sg 3 pl Number",
    "variable.other.rcs": "S Noun جملة",
    "entity.name.function": "Noun S جُملة",
    "entity.name.type": "Number vowel vowel",
    "string.regexp": String.raw`[#"\]]`,
    "constant.numeric": "4 2 0.5 7",
    "constant.character": String.raw`. \" \u{e9}`,
    invalid: String.raw`\q`,
  };
  for (const [scope, texts] of Object.entries(expected)) {
    assert.equal(await scoped(text, scope), texts, scope);
  }
});

test("a keyword is a name wherever the parser reads it as one", async () => {
  const text = `alphabet { silent = "a"; } pattern word (silent) grammar{2};
    grammar { start -> pattern start as "a" file(use); expect[x] -> (); }`;
  assert.equal(await scoped(text, "keyword.other"), "alphabet pattern grammar");
  assert.equal(await scoped(text, "support"), "");
});

test("a mistake does not colour the rest of the file", async () => {
  const text = 'pattern a\ngrammar {\n  S -> "open\n  T -> U\n}\nexpect sat;';
  assert.equal(await scoped(text, "keyword.other"), "pattern grammar expect");
  assert.equal(await scoped(text, "entity.name.function"), "S T");
});
