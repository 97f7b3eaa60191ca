import assert from "node:assert/strict";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";

import { program } from "../src/program";

test("the setting is a name on the PATH, or a path", () => {
  const workspace = resolve("project");
  assert.equal(program(" ", workspace), "rcsc");
  assert.equal(program("rcsc-new", workspace), "rcsc-new");
  assert.equal(program("~/bin/rcsc", workspace), join(homedir(), "bin/rcsc"));
  assert.equal(program("bin/rcsc", workspace), join(workspace, "bin/rcsc"));
  assert.equal(program(resolve("/opt/rcsc"), workspace), resolve("/opt/rcsc"));
});
