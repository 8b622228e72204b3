#!/usr/bin/env bash
# Proves every assertion of the library. Those that try each of a million letters are too slow for
# the unit tests.
source "$(dirname "$0")/common.bash"
build_atx

./atx check --strict org.atx.dsl/src/main/resources/org/atx/dsl/library/*.atx
echo "the library's assertions are proved: ok"

text='é & "😀" <a+b>'
for pair in url#compose\(EncodeUrl,DecodeUrl\) base64#compose\(EncodeBase64,DecodeBase64\); do
  expect "atx:$pair" "$text" "$(printf %s "$text" | ./atx run "atx:$pair")"
done
expect "Base64 as coreutils writes it" "$(printf %s "$text" | base64)" \
  "$(printf %s "$text" | ./atx run atx:base64#EncodeBase64)"
