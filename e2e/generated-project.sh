#!/usr/bin/env bash
# Builds examples/maven, which generates Java from a spec, and runs its jar on the JDK alone.
source "$(dirname "$0")/common.bash"
build_atx
cp -R examples/maven/{pom.xml,src} "$work"

mvn -B -q -f "$work/pom.xml" -Datx="$PWD/atx" package
slug=$(java -cp "$work/target/slug-1.0.jar" example.Main ' Hello,' 'Wide  World!')
diff <(echo hello-wide-world) <(echo "$slug")
echo "examples/maven: ok"
