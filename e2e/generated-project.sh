#!/usr/bin/env bash
# Builds a copy of examples/maven with the Maven plugin, as a user would: edits it, breaks it, and builds again.
source "$(dirname "$0")/common.bash"
install_into_own_repository -Dquick -Dmaven.test.skip -pl org.atx.maven

project="$work/my project"
mkdir "$project"
cp -R examples/maven/{pom.xml,src} "$project"
specs=$project/src/main/atx/example/text
sources=$project/target/generated-sources/atx/example/text

# builds WHAT GOAL STATUS TEXT...: the log has each text.
builds() {
  local status=0 text
  "${maven[@]}" -f "$project/pom.xml" "$2" >"$work/log" 2>&1 || status=$?
  ((status == $3)) || fail "$1: the status is $status"$'\n'"$(cat "$work/log")"
  for text in "${@:4}"; do
    grep -qF -- "$text" "$work/log" || fail "$1: the log lacks '$text'"$'\n'"$(cat "$work/log")"
  done
  echo "$1: ok"
}

builds "the first build" package 0 "Generating Java from 1 spec" "slug.atx: 1 of 1 passed"
expect "the jar runs on the JDK alone" hello-wide-world "$(java -cp "$project/target/slug-1.0.jar" example.Main ' Hello,' 'Wide  World!')"
(($(wc -l <"$sources/Slug.java") < 400)) || fail "the class does not use the shared runtime"
touch "$specs/slug.atx"
builds "no work when nothing has changed" test 0 "Nothing to generate" "Nothing to compile" "unchanged since it passed"

printf 'a\tA\n' >"$specs/letters.tsv"
cat >"$specs/more.atx" <<'SPEC'
transducer More : text -> text { accepting state s { take table("letters.tsv", $v) emit $v else emit it } }
test More on "a" gives "A"
SPEC
builds "only a new spec is generated" test 0 "Generating Java from 1 spec" "more.atx: 1 of 1 passed"
printf 'a\tB\n' >"$specs/letters.tsv"
builds "a table's change is noticed, and fails a test" test 1 "Generating Java from 1 spec" "$specs/more.atx:2:1: error: More gives \"B\""
grep -q '<failure type="test-failed"' "$project/target/atx-reports/TEST-example.text.more.atx.xml" || fail "the report lacks the failure"

echo 'transducer Broken : text -> text { state s { else -> nope } }' >"$specs/broken.atx"
echo 'transducer Slug : text -> text { state s { else } }' >"$specs/twin.atx"
builds "errors have their places" compile 1 "$specs/broken.atx:1:54: error: " "slug.atx has a transducer for Slug.java too"

rm "$specs"/{broken,twin,more}.atx
builds "a build after specs are removed" test 0
expect "stale sources are removed" "AtxRuntime.java Slug.java" "$(cd "$sources" && echo *)"
[[ ! -e $project/target/classes/example/text/More.class ]] || fail "a stale class is left"
