#!/usr/bin/env bash
# Tests the file type, syntax, indent and compiler in headless Neovim. RCSC names the program.
set -euo pipefail
cd "$(dirname "$0")/../../.."
PATH="$(dirname "$(realpath "${RCSC:-target/debug/rcsc}")"):$PATH"
timeout 300 nvim --headless --clean -n -S editors/vim/test/plugin.vim </dev/null
