#!/usr/bin/env bash
# Drives `rcsc lsp` with Neovim's own client. $RCSC is the program to test.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
RCSC=$(realpath "$(command -v "${RCSC:?set RCSC to the path of rcsc}")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/a b é"
cd "$scratch/a b é"

export RCSC SCRIPT=$here/lsp.lua
export XDG_CACHE_HOME=$scratch/cache XDG_STATE_HOME=$scratch/state XDG_DATA_HOME=$scratch/data
# The script quits by itself, so `cquit` is reached only if it could not run.
nvim --headless --clean -n -c 'lua dofile(vim.env.SCRIPT)' -c cquit </dev/null
