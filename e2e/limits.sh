#!/usr/bin/env bash
# Past each limit, atx says so and exits with 3, in a 256 MB heap and without a stack trace.
source "$(dirname "$0")/common.bash"
build_atx

repeated() {
  head -c "$2" /dev/zero | tr '\0' "$1"
}

spec() {
  echo "$2 transducer T : text -> text { state q { $3 } }" >"$work/$1.atx"
}

refuses() {
  local wanted=$1 status=0
  shift
  JAVA_OPTS=-Xmx256m ./atx "$@" >"$work/output" 2>&1 || status=$?
  if [[ $status != 3 ]] || ! grep -qaF "$wanted" "$work/output" || grep -qa '^\s*at ' "$work/output"; then
    echo "atx $*: expected status 3 and '$wanted', got $status:"
    tail -c 600 "$work/output"
    exit 1
  fi
  echo "$wanted: ok"
}

repeated ' ' 9000000 >"$work/large.atx"
refuses 'larger than the limit' check "$work/large.atx"
spec nested '' "on $(repeated '(' 5000) \"a\" $(repeated ')' 5000)"
refuses 'nest' check "$work/nested.atx"
spec counted '' 'on "a"{99999999999}'
refuses '[limit]' check "$work/counted.atx"
spec doubled "word w0 = \"a\" $(for i in $(seq 60); do echo "word w$i = w$((i - 1)) w$((i - 1))"; done)" 'on w60'
refuses 'written out' check "$work/doubled.atx"

repeated a 17000000 >"$work/letters"
spec ahead '' 'on "a"* "b" emit "!" else emit it'
refuses 'chars ahead' run "$work/ahead.atx" "$work/letters"
refuses 'letters ahead' run "$work/ahead.atx" "$work/letters" --format states
refuses 'a line of more than' run examples/logs/ssh.atx "$work/letters" --input-format log
