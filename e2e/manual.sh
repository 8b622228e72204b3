#!/usr/bin/env bash
# Runs the commands in the manual's console blocks, and compares what they print.
set -euo pipefail
cd "$(dirname "$0")/.."
./atx --version >/dev/null

shown=$(awk '/^```/ { inside = ($0 == "```console"); next } inside' README.md docs/*.md)
replayed=$(grep '^\$ ' <<<"$shown" | while IFS= read -r line; do
  echo "$line"
  bash -c "${line#\$ }" </dev/null 2>&1 || true
done)
diff -u --label manual --label actual <(echo "$shown") <(echo "$replayed")
echo "$(grep -c '^\$ ' <<<"$shown") commands: ok"
