import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** The command that the `rcsc.path` setting names. A bare name is left for the `PATH` to find. */
export function program(setting: string, workspace: string | undefined): string {
  const path = setting.trim() || "rcsc";
  if (/^~[/\\]/.test(path)) {
    return join(homedir(), path.slice(2));
  }
  return /[/\\]/.test(path) && workspace !== undefined ? resolve(workspace, path) : path;
}
