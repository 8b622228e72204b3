#!/usr/bin/env bash
# Compares atx with the cases in ../shared, where that folder exists.
source "$(dirname "$0")/common.bash"
cases=../shared/cases
if [[ ! -d $cases ]]; then
  echo "skipped: there is no $cases"
  exit 0
fi

./atx test $cases/examples/closure.atx $cases/examples/escape.atx

if $cases/check ./atx; then
  exit 0
fi

cat <<'WHY'
The model that made these cases lets the class [^a] match the end of the input. In atx only `end`
does. So the cases must all pass once [^a] is spelled ([^a] | end), which says what that model does:
WHY
cp $cases/runs/*.jsonl "$work"
for spec in "$cases"/runs/*.atx; do
  sed 's/\[^a\]/([^a] | end)/g' "$spec" >"$work/$(basename "$spec")"
done
$cases/check ./atx "$work"
