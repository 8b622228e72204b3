#!/usr/bin/env bash
# After `mvn verify`: assembles an Eclipse workbench, installs the feature from the zipped update site,
# and takes the tour in update-site/src/test, and a short one under the dark theme after it has added Java's tools.
# Screenshots go to update-site/target/e2e/screenshots.
source "$(dirname "$0")/common.bash"
cd update-site

require_packages xvfb xauth libgtk-3-0 openbox xdotool imagemagick fonts-dejavu-core adwaita-icon-theme

site=$(echo "$PWD"/target/atx-update-site-*.zip)
[[ -f $site ]] || { echo "there is no update site; run mvn verify first" >&2; exit 2; }
jars=$PWD/platform/target/jars
tools=$PWD/target/publishing/p2
driver=$PWD/target/test-classes
samples=$PWD/../e2e/editors/workspace
bench=$PWD/target/e2e
rm -rf "$bench"
mkdir -p "$bench"/{home,screenshots,source/plugins}
cd "$bench"
export HOME=$bench/home NO_AT_BRIDGE=1 LC_ALL=C.UTF-8

p2() {
  timeout 300 java -XX:TieredStopAtLevel=1 -Duser.home="$HOME" -jar "$tools"/plugins/org.eclipse.equinox.launcher_*.jar \
    -nosplash -consoleLog -data p2-data -application "org.eclipse.equinox.p2.$1" "${@:2}" >p2.log 2>&1 ||
    { cat p2.log; exit 1; }
}

# bundle NAME VERSION HEADERS ARGUMENTS-OF-JAR...
bundle() {
  printf 'Bundle-ManifestVersion: 2\nBundle-SymbolicName: %s;singleton:=true\nBundle-Version: %s\n%s\n' \
    "$1" "$2" "${3//,/$',\n '}" >manifest
  jar --create --file "source/plugins/$1_$2.jar" --manifest manifest "${@:4}"
}

# wrap NAME VERSION EXPORTS JAR...: the workbench needs two libraries that Maven has in no usable bundle.
wrap() {
  mkdir "$1"
  (cd "$jars" && cp "${@:4}" "$bench/$1")
  bundle "$1" "$2" "Export-Package: $3"$'\n'"Bundle-ClassPath: $(IFS=,; echo "${*:4}")" -C "$1" .
}

cp "$tools"/plugins/*.jar source/plugins
rm source/plugins/*jxpath_*.jar
wrap org.apache.batik.css 1.17.0 'org.apache.batik.css.parser,org.w3c.css.sac;version=1.3.0,org.w3c.css.sac.helpers;version=1.3.0' \
  batik-{css,util,constants,i18n}.jar xml-apis-ext.jar xmlgraphics-commons.jar
wrap org.apache.commons.jxpath 1.3.0 \
  "$(jar --list --file "$jars/commons-jxpath.jar" | sed -n 's|/[^/]*\.class$||p' | sort -u | tr / . | paste -sd,)" commons-jxpath.jar
bundle org.atx.driver 1.0.0 \
  "Require-Bundle: $(echo org.eclipse.{core.runtime,core.resources,jface.text,ui,ui.ide,ui.workbench.texteditor} | tr ' ' ,)" -C "$driver" .

{
  echo '<product uid="workbench" id="org.atx.driver.product" application="org.eclipse.ui.ide.workbench"'
  echo '  version="1.0.0" useFeatures="false" includeLaunchers="false"><plugins>'
  (cd source/plugins && printf '%s\n' *.jar) | sed -E '/^org.eclipse.jdt/d; s|_[0-9]+\..*||; s|.*|<plugin id="&"/>|'
  echo '</plugins><configurations>'
  awk -F, '$5 == "true" && $4 > 0 { printf "<plugin id=\"%s\" autoStart=\"true\" startLevel=\"%s\"/>\n", $1, $4 }' \
    "$tools"/configuration/*/bundles.info
  echo '</configurations></product>'
} >workbench.product

platform=(-metadataRepository "file:$bench/platform" -artifactRepository "file:$bench/platform")
target=(-destination "$bench/eclipse" -profile workbench)
p2 publisher.FeaturesAndBundlesPublisher "${platform[@]}" -source "$bench/source" -publishArtifacts
p2 publisher.ProductPublisher "${platform[@]}" -append -productFile "$bench/workbench.product" -flavor tooling -configs gtk.linux.x86_64
p2 director -repository "file:$bench/platform" -installIU workbench "${target[@]}" \
  -profileProperties org.eclipse.update.install.features=true -p2.os linux -p2.ws gtk -p2.arch x86_64 -roaming
p2 director -repository "jar:file:$site!/" -installIU org.atx.feature.feature.group "${target[@]}"

printf '%s\n' org.eclipse.urischeme/skipAutoRegistration=true org.eclipse.ui/showIntro=false \
  org.eclipse.ui.ide/EXIT_PROMPT_ON_CLOSE_LAST_WINDOW=false org.eclipse.core.resources/encoding=UTF-8 \
  org.eclipse.jdt.core/org.eclipse.jdt.core.compiler.{compliance,source,codegen.targetPlatform}=17 >preferences.ini

# tour WORKSPACE [OPTION-OF-JAVA]
tour() {
  # The window manager hands out the focus, so Eclipse starts once it is ready. It ends with the display.
  xvfb-run --auto-servernum --server-args='-screen 0 1600x900x24 -noreset' bash -c '
    openbox >openbox.log 2>&1 &
    until xdotool get_num_desktops >/dev/null 2>&1; do
      ((SECONDS < 120)) || { echo "the window manager did not start" >&2; exit 1; }
      sleep 0.1
    done
    exec timeout 900 java -XX:TieredStopAtLevel=1 -Duser.home="$HOME" "$@" -jar eclipse/plugins/org.eclipse.equinox.launcher_*.jar \
      -nosplash -data "$0" -pluginCustomization preferences.ini' "$@" 2>eclipse.log | tee tour.log ||
    fail "$(cat eclipse.log "$1/.metadata/.log" 2>/dev/null)"

  [[ ! -s $1/.metadata/.log ]] || fail "the error log is not empty: $(cat "$1/.metadata/.log")"
  grep -q '^[1-9][0-9]* passed, 0 failed$' tour.log
}

if compgen -G 'eclipse/plugins/org.eclipse.jdt*'; then
  fail "the feature has brought Java's tools along"
fi
compgen -G 'eclipse/features/org.atx.feature_*/licenses/icu4j/LICENSE' >/dev/null || fail "the feature lacks its licences"
tour workspace -Dsamples="$samples"
p2 director -repository "file:$bench/platform" -installIU org.eclipse.jdt.core "${target[@]}"
echo org.eclipse.e4.ui.css.swt.theme/themeid=org.eclipse.e4.ui.css.theme.e4_dark >>preferences.ini
GTK_THEME=Adwaita:dark tour java-workspace -DwithJava=true
