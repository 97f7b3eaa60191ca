import { execFile } from "node:child_process";
import { promisify } from "node:util";

import { commands, type ExtensionContext, type LogOutputChannel, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { program } from "./program";

let client: LanguageClient | undefined;

/** Starts and stops take turns, so that there are never two servers. */
let turn: Promise<void> = Promise.resolve();

export async function activate(context: ExtensionContext): Promise<void> {
  const log = window.createOutputChannel("rcsc", { log: true });
  const restart = (): Promise<void> => inTurn(() => stop().then(() => start(log)));
  context.subscriptions.push(
    log,
    commands.registerCommand("rcsc.restart", restart),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("rcsc.path")) {
        await restart();
      }
    }),
  );
  await restart();
}

export function deactivate(): Promise<void> {
  return inTurn(stop);
}

function inTurn(work: () => Promise<void>): Promise<void> {
  turn = turn.then(work, work);
  return turn;
}

async function start(outputChannel: LogOutputChannel): Promise<void> {
  // A relative path leads into the workspace, which must not choose what runs until it is trusted.
  const folder = workspace.isTrusted ? workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
  const command = program(workspace.getConfiguration("rcsc").get("path", ""), folder);
  try {
    await promisify(execFile)(command, ["lsp", "--help"], { timeout: 10_000 });
  } catch (error) {
    outputChannel.error(String(error));
    void offerSettings(command);
    return;
  }
  const documentSelector = ["file", "untitled"].map((scheme) => ({ language: "rcs", scheme }));
  client = new LanguageClient("rcsc", "rcsc", { command, args: ["lsp"] }, { documentSelector, outputChannel });
  await client.start();
}

async function stop(): Promise<void> {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) {
    await stopping.dispose();
  }
}

async function offerSettings(command: string): Promise<void> {
  const message = `Cannot run "${command} lsp". Install rcsc, or set rcsc.path to where it is.`;
  if (await window.showErrorMessage(message, "Open settings")) {
    await commands.executeCommand("workbench.action.openSettings", "rcsc.path");
  }
}
