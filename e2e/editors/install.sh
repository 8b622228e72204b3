#!/usr/bin/env bash
# Installs VS Code (as code-server), Chromium and Neovim for the editor tests, unless they are there.
# Prints the folder that holds code-server.
source "$(dirname "$0")/../common.bash"

tools="${XDG_CACHE_HOME:-$HOME/.cache}/atx-e2e/code-server-4.100.3"

require_packages chromium ripgrep neovim g++ make python3 fonts-dejavu-core

if [[ ! -e $tools/ready ]]; then
  mkdir -p "$tools"
  (
    cd "$tools"
    # Install scripts would download binaries, so the few native parts are compiled instead.
    npm_config_nodedir=$(dirname "$(dirname "$(readlink -f "$(command -v node)")")")
    export npm_config_nodedir npm_config_audit=false npm_config_fund=false npm_config_loglevel=error
    echo '{"private": true}' >package.json
    npm install --ignore-scripts code-server@4.100.3 playwright-core@1.52.0
    npm_config_build_from_source=true npm rebuild argon2
    cd node_modules/code-server/lib/vscode
    npm install --omit=dev --ignore-scripts
    (cd extensions && npm install --omit=dev --ignore-scripts)
    npm rebuild @vscode/spdlog native-watchdog
    mkdir -p node_modules/@vscode/ripgrep/bin
    ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
  ) >&2
  touch "$tools/ready"
fi
echo "$tools"
