#!/usr/bin/env bash
# Runs the archive's Windows launcher in Wine's cmd. In place of Java for Windows, a program records
# what the launcher asks of it, and this machine's Java then does that.
# It needs the archive, which `mvn verify` leaves.
source "$(dirname "$0")/common.bash"
require_packages wine wine64 gcc-mingw-w64-x86-64-win32
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml=;winemenubuilder.exe=' LC_ALL=C.UTF-8
unset JAVA_OPTS DISPLAY
trap 'wineserver -k || true; rm -rf "$work"' EXIT

wineboot --init >/dev/null 2>&1
drive=$WINEPREFIX/drive_c
programs='C:\Program Files (x86)'
home=$programs'\atx & co'
launcher=\"$home'\bin\atx.cmd"'

local_path() { echo "$drive/$(tr '\\' / <<<"${1#C:\\}")"; }

archive=$(echo "$PWD"/org.atx.cli/target/atx-*.zip)
(cd "$work" && jar xf "$archive")
mv "$work"/atx-* "$(local_path "$home")"
x86_64-w64-mingw32-gcc -municode -o "$work/java.exe" e2e/windows/java.c
for java in "$programs"'\jdk 17\bin' 'C:\on path'; do
  mkdir -p "$(local_path "$java")"
  cp "$work/java.exe" "$(local_path "$java")"
done
cd "$(local_path "$home")/examples"

# typed LINE...: runs the lines in cmd, and sets status, and call to what Java was asked.
typed() {
  rm -f "$drive/call"
  printf '%s\r\n' '@echo off' "$@" >"$drive/typed.cmd"
  status=0 call=()
  env -u JAVA_HOME wine cmd /c 'C:\typed.cmd' >"$work/out" 2>"$work/err" </dev/null || status=$?
  [[ ! -f $drive/call ]] || mapfile -d '' call <"$drive/call"
}

replayed() {
  local each arguments=()
  for each in "${call[@]:1}"; do
    [[ $each == C:\\* ]] && arguments+=("$(local_path "$each")") || arguments+=("$each")
  done
  java "${arguments[@]}" 2>&1
}

with_home='set "JAVA_HOME='$programs'\jdk 17"'
with_path='set "PATH=C:\on path;%PATH%"'

typed "$with_path" "$launcher --version"
expect "Java on the PATH" 'C:\on path\java.exe' "${call[0]-}"
expect "the launcher prints nothing of its own" "" "$(cat "$work/out" "$work/err")"
for setting in "$with_home" 'set JAVA_HOME="'"$programs"'\jdk 17"' 'set "JAVA_HOME='"$programs"'\jdk 17\"'; do
  typed "$with_path" "$setting" "$launcher --version"
  expect "$setting" "$programs"'\jdk 17\bin\java.exe' "${call[0]-}"
done

typed "$launcher --version"
expect "no Java" '2 atx: cannot find java; install Java 17 or newer, or set JAVA_HOME' "$status $(tr -d '\r' <"$work/err")"
typed "$with_path" 'set "JAVA_HOME=C:\gone (x86) & lost"' "$launcher --version"
expect "a wrong JAVA_HOME" '2 atx: cannot find java in "C:\gone (x86) & lost"; install Java 17 or newer, or set JAVA_HOME' \
  "$status $(tr -d '\r' <"$work/err")"

for wanted in 0 1 2 3; do
  typed "$with_home" "set JAVA_STATUS=$wanted" "$launcher check html.atx"
  expect "exit status $wanted" $wanted $status
done

typed "$with_home" "$launcher"' run html.atx#EscapeHtml --input "a<b & (c) | d^e!, f=g"'
expect "a quoted argument" 'a&lt;b &amp; (c) | d^e!, f=g' "$(replayed)"
typed "$with_home" "$launcher"' run json.atx --input ""'
expect "an empty argument" '""' "$(replayed)"
typed "$with_home" "$launcher"' run html.atx#EscapeHtml --input "say ""hi"""'
expect "quotes in an argument" 'say &quot;hi&quot;' "$(replayed)"
typed "$with_home" 'set "PATH='"$home"'\bin;%PATH%"' 'atx transform "'"$home"'\examples\html.atx" "reduce(EscapeHtml)"'
expect "the launcher on the PATH" 'transducer Result : text -> text {' "$(replayed | sed -n 1p)"
typed "$with_home" 'set JAVA_OPTS=-Xmx300m "-Dname=a b"' "$launcher --version"
expect JAVA_OPTS '-Xmx300m|-Dname=a b|-jar' "$(IFS='|' && echo "${call[*]:1:3}")"
