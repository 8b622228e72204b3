#!/usr/bin/env bash
# Tries what is handed out: the archive in an odd place, with its tutorial, and the library by its coordinates.
# It needs the archive, which `mvn verify` leaves.
source "$(dirname "$0")/common.bash"
root=$PWD
export ATX_CACHE=$work/cache

mkdir "$work/an é folder"
tar -xzf org.atx.cli/target/atx-*.tar.gz -C "$work/an é folder"
home=$(echo "$work/an é folder"/atx-*)
ln -s "$home/bin/atx" "$work/atx"
cd "$home/examples"

# Runs a command, and looks for a text in its output.
shows() {
  local wanted=$1 output
  shift
  output=$("$work/atx" "$@" </dev/null) || [[ $? == 1 ]]
  grep -qF -- "$wanted" <<<"$output" || fail "atx $*: expected '$wanted' in: $output"
  echo "atx $1: ok"
}

shows 'a&lt;b' run html.atx#EscapeHtml --input 'a<b'
shows '[]' check --format json html.atx
shows '3 passed' test html.atx
shows 'no: ' equiv html.atx#EscapeHtml html.atx#UnescapeHtml
shows 'transducer' transform html.atx 'reduce(EscapeHtml)'
shows '<svg' draw html.atx#EscapeHtml
shows 'EscapeHtml.java' generate html.atx -o "$work/java"
shows 'DoubleFree' analyze c/memory.atx c/freed-faulty.c
shows 'reach_error' weave c/sizes.atx c/sizes.c
shows 'i == 1' share c/counter.atx#Exact c/counter.c
shows 'complete' completion
printf 'word  w="a"\n' >"$work/untidy.atx"
shows 'untidy.atx' fmt --check "$work/untidy.atx"
request='{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}'
answer=$({ printf 'Content-Length: %d\r\n\r\n%s' ${#request} "$request"; sleep 10; } | "$work/atx" lsp || true)
grep -q hoverProvider <<<"$answer"
echo "atx lsp: ok"
bash -n "$home/completion/atx.bash"
grep -q SMTInterpol "$home/licenses/THIRD-PARTY.txt"
(cd "$home" && PATH=$home/bin:$PATH replay docs/tutorial.md)

# Java 17 archives no class from a path that it has to escape in a URL.
cp -R "$home" "$work/plain"
JAVA_OPTS=-Xlog:class+load:file=$work/classes "$work/plain/bin/atx" run html.atx#EscapeHtml --input a >/dev/null
grep -q 'org.atx.cli.Main source: shared objects file' "$work/classes"
if grep -E 'ultimate|com.ibm.icu|org.eclipse.(elk|cdt|lsp4j)' "$work/classes"; then
  fail "atx run loads classes that it does not need"
fi
echo "start-up: ok"

cd "$root"
mkdir -p "$work/outside/src/main/java"
install_into_own_repository -DskipTests -pl org.atx.dsl
ls "$work"/repository/org/atx/org.atx.{core,dsl}/*/*-{sources,javadoc}.jar >/dev/null
cat >"$work/outside/pom.xml" <<POM
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>outside</groupId><artifactId>outside</artifactId><version>1</version>
  <dependencies>$(code_blocks xml docs/installation.md)</dependencies>
</project>
POM
cat >"$work/Outside.java" <<JAVA
import java.nio.file.Path;
import org.atx.core.decide.*; import org.atx.core.run.*; import org.atx.core.transducer.*; import org.atx.core.word.*;
import org.atx.dsl.Spec;
class Outside {
  public static void main(String[] arguments) throws Exception {
    $(code_blocks java docs/installation.md)
    System.out.println(html.outputs().print(output) + " " + fast + " " + deterministic);
  }
}
JAVA
"${maven[@]}" -q -f "$work/outside/pom.xml" org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath -Dmdep.outputFile="$work/classpath"
diff <(echo '"a&lt;b" a&lt;b true') <(java -cp "$(cat "$work/classpath")" "$work/Outside.java")
echo "the library: ok"
