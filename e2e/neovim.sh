#!/usr/bin/env bash
# Tries the manual's lines for Neovim, with the packaged server, on a path with a space and an accent.
set -euo pipefail
cd "$(dirname "$0")/.."

e2e/editors/install.sh >/dev/null
./atx --version >/dev/null
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

awk '/^```/ { inside = ($0 == "```lua"); next } inside' docs/editors.md >"$work/init.lua"
mkdir "$work/my café"
cp e2e/editors/workspace/*.atx "$work/my café"
PATH=$PWD:$PATH XDG_CACHE_HOME=$work XDG_STATE_HOME=$work timeout 120 \
  nvim --headless -n -i NONE -u "$work/init.lua" "$work/my café/markup.atx" -S e2e/editors/neovim.lua </dev/null
