#!/usr/bin/env bash
# Builds the extension, installs it into real VS Code, and uses it in a browser as a person would.
# Screenshots go to vscode/target/screenshots.
source "$(dirname "$0")/common.bash"

tools=$(e2e/editors/install.sh)
vsix=$(vscode/package.sh)
(cd vscode && npm run --silent check)
NODE_PATH=$tools/node_modules VSIX=$vsix node --test-reporter=spec e2e/editors/vscode.test.cjs
