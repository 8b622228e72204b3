#!/usr/bin/env bash
# Builds the extension, installs it into real VS Code, and uses it in a browser as a person would.
# Screenshots go to vscode/target/screenshots.
source "$(dirname "$0")/common.bash"

require_packages unzip
tools=$(e2e/editors/install.sh)
vsix=$(vscode/package.sh)
unzip -l "$vsix" >"$work/contents"
for licence in java/THIRD-PARTY.txt java/icu4j/LICENSE npm/vscode-languageclient/License.txt; do
  grep -q "licenses/$licence" "$work/contents" || fail "the extension lacks $licence"
done
(cd vscode && npm run --silent check)
NODE_PATH=$tools/node_modules VSIX=$vsix node --test-reporter=spec e2e/editors/vscode.test.cjs
