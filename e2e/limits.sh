#!/usr/bin/env bash
# Past each limit of an input, atx says so and exits with 3, in a 256 MB heap and without a stack trace.
# LimitsIT in org.atx.cli has the limits of specs.
source "$(dirname "$0")/common.bash"
build_atx

repeated() {
  head -c "$2" /dev/zero | tr '\0' "$1"
}

refuses() {
  local wanted=$1 status=0
  shift
  JAVA_OPTS="-Xmx256m ${COLLECTOR:-}" ./atx "$@" >"$work/output" 2>&1 || status=$?
  if [[ $status != 3 ]] || ! grep -qaF "$wanted" "$work/output" || grep -qa '^\s*at ' "$work/output"; then
    fail "atx $*: expected status 3 and '$wanted', got $status: $(tail -c 600 "$work/output")"
  fi
  echo "$wanted: ok"
}

repeated a 17000000 >"$work/letters"
echo 'transducer T : text -> text { state q { on "a"* "b" emit "!" else emit it } }' >"$work/ahead.atx"
refuses 'chars ahead' run "$work/ahead.atx" "$work/letters"
refuses 'letters ahead' run "$work/ahead.atx" "$work/letters" --format states
# Java picks this one on a small machine, and it has less room for large arrays.
COLLECTOR=-XX:+UseSerialGC refuses 'letters ahead' run "$work/ahead.atx" "$work/letters" --format states
(echo -n '{"event":"failed","host":['; repeated 1 1000001 | sed 's/1/1,/g'; echo '1]}') >"$work/array.json"
refuses 'a JSON value is too long' run examples/logs/ssh.atx "$work/array.json"
mkdir "$work/rotated"
for number in {1..10001}; do echo a >"$work/rotated/log.$number"; done
: >"$work/rotated/log"
refuses 'rotated files' run examples/logs/ssh.atx "$work/rotated/log" --follow
refuses 'a line of more than' run examples/logs/ssh.atx "$work/letters" --input-format log
echo 'transducer T : text -> text { state q { take table("letters", $v) emit $v } }' >"$work/table.atx"
refuses 'the table is larger than' check "$work/table.atx"
