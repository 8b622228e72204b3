#!/usr/bin/env bash
# Compares atx with the cases in ../shared, where that folder exists.
source "$(dirname "$0")/common.bash"
cases=../shared/cases
if [[ ! -d $cases ]]; then
  echo "skipped: there is no $cases"
  exit 0
fi

./atx test $cases/examples/closure.atx $cases/examples/escape.atx
./atx test $cases/next/memory.atx $cases/next/text.atx
expect "the refuted assertions" "$cases/next/refuted.atx: 0 passed, 4 failed" \
  "$(./atx test $cases/next/refuted.atx | tail -1)"
$cases/check ./atx
