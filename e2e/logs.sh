#!/usr/bin/env bash
# Monitors logs with the packaged product: many keys in a small heap, a live pipe, a closed one, and a
# log that is rotated while its monitor is killed.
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

expect "ten million events over ever new keys, with a window, in 64 MB" 'block("last", "1970-01-02T03:46:40Z")' "$(
  awk 'BEGIN { for (i = 0; i < 10000000; i++) print "failed,h" i "," int(i / 100); for (i = 0; i < 3; i++) print "failed,last,100000" }' |
    JAVA_OPTS=-Xmx64m ./atx run examples/logs/window.atx
)"

expect "late events are sorted" 'block("a", "1970-01-01T00:00:01Z")' \
  "$(./atx run examples/logs/window.atx --lateness 5s --input 'failed("a", 3) failed("a", 1) failed("a", 2)')"

# The deadline is a second after the last event, and no further one comes.
./atx run examples/logs/orders.atx --wall-clock <"$work/in" >"$work/out" &
exec 3>"$work/in" 4<"$work/out"
printf 'placed(1, 30, 0)\nplaced(2, 30, 3599)\n' >&3
read -r -t 120 line <&4
exec 3>&-
wait $!
expect "a deadline fires on a quiet pipe" 'remind(1, 30)' "$line"

for packer in xz bzip2; do
  if command -v $packer >/dev/null; then
    expect "$packer is named" "packed with $packer" \
      "$($packer <examples/logs/ssh.log | ./atx run examples/logs/ssh.atx 2>&1 | grep -o 'packed with [a-z0-9]*')"
  fi
done

awk 'BEGIN {
  srand(1)
  for (i = 0; i < 30000; i++)
    printf "2026-03-03T%02d:%02d:%02d+00:00 gate sshd[7]: Failed password for root from 10.0.0.%d port 22 ssh2\n",
      i / 3600, i / 60 % 60, i % 60, rand() * 700
}' >"$work/whole"
./atx run examples/logs/ssh.atx "$work/whole" --state "$work/whole.state" -o "$work/whole.out"

# It rotates as logrotate does: by renaming or by copying and truncating, and compresses the older files.
log=$work/live/auth.log
write_and_rotate() {
  local piece number=0 older
  split -C 40000 -d "$work/whole" "$work/piece."
  for piece in "$work"/piece.*; do
    head -c 20001 "$piece" >>"$log"
    sleep 0.1
    tail -c +20002 "$piece" >>"$log"
    sleep 0.2
    if ((++number % 4 == 0)); then
      for ((older = number / 4; older > 1; older--)); do
        if [[ -f $log.$older.gz ]]; then mv "$log.$older.gz" "$log.$((older + 1)).gz"; fi
      done
      if [[ -f $log.1 ]]; then mv "$log.1" "$log.2" && gzip "$log.2"; fi
      if ((number % 8 == 0)); then cp "$log" "$log.1"; else mv "$log" "$log.1"; fi
      : >"$log"
    fi
  done
}
mkdir "$work/live"
: >"$log"
monitor=(./atx run examples/logs/ssh.atx "$log" --state "$work/live.state" -o "$work/live.out")
"${monitor[@]}"
write_and_rotate &
writer=$!
RANDOM=${SEED:-1}
kills=0
while kill -0 $writer 2>/dev/null; do
  "${monitor[@]}" --follow 2>>"$work/warnings" &
  sleep $((1 + RANDOM % 4)).$((RANDOM % 10))
  if ((++kills % 4 == 0)); then kill -TERM $!; else kill -KILL $!; fi
  wait $! 2>/dev/null || true
done
wait $writer
"${monitor[@]}"
runs() { grep -o '"runs".*' "$1" | cksum; }
(($(wc -l <"$work/whole.out") > 100)) || fail "the log should block many hosts"
expect "after $kills kills, the runs are those of a monitor that ran through" "$(runs "$work/whole.state")" "$(runs "$work/live.state")"
expect "and so is the output" "" "$(cmp "$work/whole.out" "$work/live.out" 2>&1; cat "$work/warnings")"

if [[ -d ../shared ]]; then
  next=../shared/cases/next
  expect "records of four shapes" '4 seen("u1", "2026-03-03T10:00:00Z")' \
    "$(./atx run $next/records.atx $next/records.{json,jsonl,csv} $next/journal.jsonl | uniq -c | sed 's/^ *//')"
  status=0
  ./atx run ../shared/cases/examples/files.atx ../shared/data/dejavu/files.csv >"$work/leaks" 2>"$work/concerns" || status=$?
  expect "DejaVu's log" "1 6999 event 11004: concern CloseWithoutOpen" \
    "$status $(grep -c '^leaked(' "$work/leaks") $(grep -o 'event [0-9]*: concern [A-Za-z]*' "$work/concerns")"
fi
