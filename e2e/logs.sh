#!/usr/bin/env bash
# Monitors logs with the packaged product: many keys in a small heap, a live pipe, and a closed one.
source "$(dirname "$0")/common.bash"
build_atx
spec=examples/logs/descriptors.atx

expect "ten million events over short-lived keys in 128 MB" 'leaked(0)' "$(
  awk 'BEGIN { print "open,a,0"; for (i = 1; i <= 5000000; i++) print "open,a," i "\nclose," i }' |
    JAVA_OPTS=-Xmx128m ./atx run $spec
)"

expect "a million live keys in 512 MB" 1000000 "$(
  awk 'BEGIN { for (i = 0; i < 1000000; i++) print "{\"event\":\"open\",\"path\":\"a\",\"fd\":" i "}" }' |
    gzip -1 | JAVA_OPTS=-Xmx512m ./atx run $spec | wc -l
)"

# The input stays open until the output has been read, so this hangs unless that is flushed.
mkfifo "$work/in" "$work/out"
./atx run examples/logs/ssh.atx <"$work/in" >"$work/out" &
exec 3>"$work/in" 4<"$work/out"
head -n 6 examples/logs/ssh.log >&3
read -r -t 120 line <&4
exec 3>&-
wait $!
expect "output while the input is still open" 'block("203.0.113.9")' "$line"

awk 'BEGIN { for (i = 0; i < 100000; i++) print "open,a," i }' >"$work/many.csv"
./atx run $spec "$work/many.csv" 2>"$work/errors" | head -n 1 >/dev/null
expect "a closed pipe ends quietly" "" "$(cat "$work/errors")"

if [[ -d ../shared ]]; then
  status=0
  ./atx run ../shared/cases/examples/files.atx ../shared/data/dejavu/files.csv >"$work/leaks" 2>"$work/concerns" || status=$?
  expect "DejaVu's log" "1 6999 event 11004: concern CloseWithoutOpen" \
    "$status $(grep -c '^leaked(' "$work/leaks") $(grep -o 'event [0-9]*: concern [A-Za-z]*' "$work/concerns")"
fi
