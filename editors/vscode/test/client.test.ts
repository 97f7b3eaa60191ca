// Runs the bundled client against the real server. VS Code itself is a stand-in.
import assert from "node:assert/strict";
import Module from "node:module";
import { join } from "node:path";
import { test } from "node:test";

import { rcsc } from "./repository";

interface Extension {
  activate(context: object): Promise<void>;
  deactivate(): Promise<void>;
}

/** The path of each function of the editor that was called, with its arguments. */
const calls: [string, unknown[]][] = [];
let setting = "";

const facts: Record<string, unknown> = {
  EventEmitter: function (): unknown {
    return anything("emitter");
  },
  version: "1.91.0",
  "env.appName": "test",
  "env.language": "en",
  "workspace.workspaceFolders": undefined,
  "workspace.rootPath": undefined,
  "workspace.textDocuments": [],
  "window.activeTextEditor": undefined,
  "window.visibleTextEditors": [],
  "window.tabGroups.all": [],
  "workspace.getConfiguration().get": (key: string, fallback: unknown) => (key === "path" ? setting : fallback),
};

/** Has every member, and can be called or extended. */
function anything(path: string): unknown {
  return new Proxy(function () {}, {
    get(target, key): unknown {
      if (key === "prototype") {
        return Reflect.get(target, key) as unknown;
      }
      if (key === Symbol.toPrimitive) {
        return (): string => path;
      }
      if (typeof key === "symbol" || key === "then" || key === "toJSON") {
        return undefined;
      }
      const member = path === "" ? key : `${path}.${key}`;
      return member in facts ? facts[member] : anything(member);
    },
    apply(_target, _this, values: unknown[]): unknown {
      calls.push([path, values]);
      return anything(`${path}()`);
    },
  });
}

function load(): Extension {
  const loader = Module as unknown as { _load: (name: string, ...rest: unknown[]) => unknown };
  const original = loader._load;
  loader._load = (name, ...rest): unknown => (name === "vscode" ? anything("") : original(name, ...rest));
  return Module.createRequire(__filename)(join(__dirname, "../dist/extension.js")) as Extension;
}

const extension = load();

/** The first argument of each call to a function, during one session. */
async function session(path: string): Promise<(name: string) => unknown[]> {
  setting = path;
  calls.length = 0;
  await extension.activate({ subscriptions: [] });
  await extension.deactivate();
  return (name) => calls.filter(([called]) => called === name).map(([, values]) => values[0]);
}

test("the client starts the server, and offers what it can do", { timeout: 60_000 }, async () => {
  const called = await session(rcsc);
  assert.deepEqual(called("window.showErrorMessage"), []);
  for (const provider of ["Hover", "Definition", "Rename", "CompletionItem", "DocumentFormattingEdit"]) {
    assert.match(JSON.stringify(called(`languages.register${provider}Provider`)), /"language":"rcs"/, provider);
  }
});

test("a missing program is reported, with the setting to change", async () => {
  const called = await session(join(__dirname, "no-such-program"));
  assert.match(String(called("window.showErrorMessage")), /no-such-program.*rcsc\.path/);
});
