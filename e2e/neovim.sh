#!/usr/bin/env bash
# Tries the manual's lines for Neovim, with the packaged server, on a path with a space and an accent.
source "$(dirname "$0")/common.bash"

e2e/editors/install.sh >/dev/null
build_atx

code_blocks lua docs/editors.md >"$work/init.lua"
mkdir "$work/my café"
cp e2e/editors/workspace/*.atx "$work/my café"
PATH=$PWD:$PATH XDG_CACHE_HOME=$work XDG_STATE_HOME=$work timeout 120 \
  nvim --headless -n -i NONE -u "$work/init.lua" "$work/my café/markup.atx" -S e2e/editors/neovim.lua </dev/null
