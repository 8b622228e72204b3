#!/usr/bin/env bash
# Builds target/atx.vsix, with the server inside. It needs JDK 17, Maven, and Node 20 or newer.
set -euo pipefail
cd "$(dirname "$0")"

command -v npm >/dev/null || {
  echo "building the extension needs Node 20 or newer, and there is no npm on the PATH" >&2
  exit 2
}
licenses=../org.atx.cli/target/licenses
if [[ ! -d $licenses || -n $(find .. -maxdepth 2 -name pom.xml -newer $licenses) ]]; then
  rm -rf $licenses
  mvn -B -q -f .. -Dquick -Plicenses -Dmaven.test.skip -pl org.atx.cli -am package >&2
fi
../atx --version >/dev/null
[[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --loglevel=error >&2
rm -rf target/licenses
node build.mjs
cp -R $licenses target/licenses/java
cp ../org.atx.cli/target/atx.jar target/
cp ../LICENSE target/LICENSE.txt
npx vsce package --no-dependencies --allow-missing-repository --skip-license --out target/atx.vsix >&2
echo "$PWD/target/atx.vsix"
