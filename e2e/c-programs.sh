#!/usr/bin/env bash
# Analyzes and weaves real C, then compiles and runs what was woven.
source "$(dirname "$0")/common.bash"
# Each command is over before the optimizing compiler would pay.
export JAVA_OPTS="${JAVA_OPTS:-} -XX:TieredStopAtLevel=1"
zlib=/usr/share/doc/zlib1g-dev/examples

require_packages gcc libc6-dev zlib1g-dev frama-c-base
if [[ ! -f $zlib/zpipe.c ]]; then
  # Slim images leave out /usr/share/doc.
  apt_get update
  (cd "$work" && apt-get download zlib1g-dev >&2 && dpkg -x zlib1g-dev*.deb package)
  zlib=$work/package$zlib
fi

# status COMMAND...: prints its exit status, and keeps its output in $work/out.
status() { ("$@" >"$work/out" 2>&1; echo $?) 2>/dev/null || true; }

exits() {
  local wanted=$1 got
  shift
  got=$(set +e; status "$@")
  [[ $got =~ ^($wanted)$ ]] || fail "$* exits with $got, not $wanted: $(head -n 20 "$work/out")"
}

said() { grep -q -- "$1" "$work/out" || fail "expected '$1' in: $(head -n 20 "$work/out")"; }

# build NAME SPEC PROGRAM [OPTION...]
build() {
  ./atx weave "${@:2}" -o "$work/$1.c"
  gcc -O1 -Wno-overflow -Werror=implicit-function-declaration -Werror=int-conversion -o "$work/$1" "$work/$1.c" -lz -lm
}

sizes=(examples/c/sizes.atx)
if [[ -f ../shared/cases/examples/yarn.atx ]]; then
  sizes+=(../shared/cases/examples/yarn.atx#NoSeven)
  exits 0 ./atx share ../shared/cases/examples/yarn.atx#Counter examples/c/counter-changed.c
  said ':5: after i = i + 1: "i == 3"'
fi
for spec in "${sizes[@]}"; do
  exits 1 ./atx analyze "$spec" examples/c/sizes.c
  build sizes "$spec" examples/c/sizes.c
  for size in 0 1 6 8 70; do exits 0 "$work/sizes" $size; done
  exits 134 "$work/sizes" 7
  said SizeSeven
done
echo "a woven program fails exactly at size 7: ok"

./atx weave examples/c/sizes.atx examples/c/sizes.c --verifier -o "$work/verifier.c"
gcc -o "$work/verifier" "$work/verifier.c" -x c - <<'C'
#include <stdlib.h>
int __VERIFIER_nondet_int(void) { return atoi(getenv("GUESS")); }
void __VERIFIER_assume(int holds) { if (!holds) exit(9); }
void reach_error(void) { exit(7); }
C
outcomes() { for guess in 0 1; do (set +e; status env GUESS=$guess "$work/verifier" "$1"); done | sort | xargs; }
[[ $(outcomes 7) == '7 9' && $(outcomes 3) == '0 9' ]] || fail "for a verifier: $(outcomes 7), $(outcomes 3)"
echo "for a verifier, one guess reaches the error and the other is cut off: ok"

for rule in locks:locks memory:freed memory:checked; do
  exits 0 ./atx analyze "examples/c/${rule%:*}.atx" "examples/c/${rule#*:}-safe.c"
  exits 1 ./atx analyze "examples/c/${rule%:*}.atx" "examples/c/${rule#*:}-faulty.c"
done
echo "the safe and the faulty examples: ok"

./atx weave examples/c/memory.atx examples/c/freed-safe.c --verifier -o "$work/standard.c"
! grep -n '__auto_type\|__typeof__' "$work/standard.c" || fail "a verifier gets GNU C"
gcc -std=c99 -pedantic-errors -fsyntax-only -x c <(sed '/^# [0-9]/d' "$work/standard.c")
exits 0 frama-c "$work/standard.c"
echo "Frama-C reads what is woven for a verifier: ok"

build reuse examples/c/memory.atx#Freed e2e/c/reuse.c
exits 0 "$work/reuse"
exits 134 "$work/reuse" dangling
said "reuse.c:21: UseAfterFree"
echo "a monitor copes with addresses that are used again, and sees a pointer into a freed block: ok"

mkdir "$work/project"
echo 'void free(void *); void drop(void *block) { RELEASE(block); }' >"$work/project/drop.c"
echo 'void *malloc(unsigned long), drop(void *); int main(void) { char *p = malloc(1); drop(p); return *p; }' >"$work/project/main.c"
echo '[{"directory": ".", "file": "drop.c", "command": "cc -D \"RELEASE(x)=free(x)\" -c drop.c"},
  {"directory": ".", "file": "main.c", "arguments": ["cc", "-c", "main.c"]}]' >"$work/project/compile_commands.json"
exits 1 ./atx analyze examples/c/memory.atx#Freed "$work/project/compile_commands.json"
said "main.c:1: UseAfterFree for p"
exits 0 ./atx analyze examples/c/memory.atx#Freed "$work/project/drop.c" -DRELEASE=free --library
echo "a project of two files, and a library: ok"

cat >"$work/project/count.atx" <<'ATX'
stuttering transducer Count : c -> c {
  start emit `static int blocks = 0;` -> run
  state run {
    on `$p = malloc($_)` emit `blocks++;`
    on `free($p)` emit `__builtin_printf("%d held\n", blocks--);`
  }
}
ATX
exits 2 ./atx weave examples/c/memory.atx#Freed "$work/project/compile_commands.json"
said "must name a folder"
./atx weave examples/c/memory.atx#Freed "$work/project/compile_commands.json" -o "$work/woven"
gcc -o "$work/linked" "$work/woven"/{drop,main}.c
exits 134 "$work/linked"
said "main.c:1: UseAfterFree for p"
./atx weave "$work/project/count.atx" "$work/project/compile_commands.json" -o "$work/woven"
gcc -o "$work/linked" "$work/woven"/{drop,main}.c
exits '[0-9]+' "$work/linked"
said "1 held"
./atx weave examples/c/memory.atx#Freed "$work/project/compile_commands.json" --verifier -o "$work/woven"
exits 0 frama-c "$work/woven"/{drop,main}.c
echo "the files of a woven project share their runs and variables: ok"

build lifecycle examples/c/locks.atx e2e/c/lifecycle.c
exits 0 "$work/lifecycle"
exits 0 "$work/lifecycle" nothing by-exit
exits 134 "$work/lifecycle" main
said "lifecycle.c:19: UnlockWithoutLock for &late"
exits 134 "$work/lifecycle" destructor by-exit
said "LockedAtExit for &early"
echo "a monitor sees constructors, handlers of atexit and destructors: ok"

exits 1 ./atx analyze examples/c/reach.atx examples/c/discount.c --harness "$work/harness.c" --format sarif
said '"status":"confirmed"'
gcc -o "$work/replay" examples/c/discount.c "$work/harness.c"
exits 134 "$work/replay"
said "reach_error is called"
exits 0 ./atx analyze examples/c/references.atx examples/c/references.c
echo 'void reach_error(void); int main(void) { if (sizeof(long) == 4) reach_error(); }' >"$work/long.c"
if gcc -m32 -E "$work/long.c" >/dev/null 2>&1; then
  exits 1 env CC="gcc -m32" ./atx analyze examples/c/reach.atx "$work/long.c"
fi
echo "a confirmed path replays, a counter is followed, and sizes are the compiler's: ok"

exits 0 ./atx analyze examples/c/reach.atx examples/c/reuse/grid.c --save-precision "$work/grid.atx"
exits 0 ./atx analyze examples/c/reach.atx examples/c/reuse/grid.c --precision "$work/grid.atx" --format json
said '"refinements":0'
exits 0 ./atx draw "$work/grid.atx" -o "$work/grid.svg"
exits 0 ./atx fmt --check "$work/grid.atx"
exits 0 ./atx analyze examples/c/reach.atx examples/c/reuse/grid-edited.c --stats \
  --precision "$work/grid.atx#widenInputs(merge(Exact, {before, loop1, loop2}), top)"
said ", 0 refinements"
echo "a saved precision is drawn, and spares the refinements: ok"

cases=../shared/cases/faults/c
for program in "$cases"/{?_bad_*,?_ok_*,ghost}.c; do
  [[ -f $program ]] || continue
  case $(basename "$program") in
    m_*) spec=examples/c/memory.atx ;;
    l_*) spec=examples/c/locks.atx ;;
    f_*) spec=examples/c/files.atx ;;
    ghost.c) spec=$cases/ghost.atx ;;
    *) spec=$cases/reach.atx ;;
  esac
  exits "$([[ $program == *_bad_* ]] && echo 1 || echo 0)" ./atx analyze "$spec" "$program"
done

build features e2e/c/everywhere.atx e2e/c/features.c
gcc -w -o "$work/plain" e2e/c/features.c -lm
diff <("$work/plain") <("$work/features")
echo "a program with most of C behaves as before: ok"

for program in "$zlib"/*.c; do
  name=$(basename "$program" .c)
  options=(-I "$zlib")
  [[ $name == zran ]] && options+=(-DTEST)
  if ! gcc -w -fsyntax-only "${options[@]}" "$program" 2>/dev/null; then
    echo "$name.c: gcc does not accept it"
    continue
  fi
  [[ $name == gzlog ]] && options+=(--entry gzlog_write)
  # With -d -c and two files, minigzip does close its standard output twice.
  exits "$([[ $name == minigzip ]] && echo 1 || echo '0|3')" \
    ./atx analyze examples/c/files.atx#Streams "$program" "${options[@]}"
  ! grep 'cannot parse\|limit' "$work/out" || fail "$name.c is not analyzed in full"
  echo "$name.c: $(tail -n 1 "$work/out")"
  ./atx weave e2e/c/everywhere.atx "$program" "${options[@]}" -o "$work/all-$name.c"
  gcc -c -Werror=implicit-function-declaration -Werror=int-conversion -o "$work/all-$name.o" "$work/all-$name.c"
done
exits 0 ./atx analyze examples/c/files.atx#Descriptors "$zlib/gun.c"
gcc -o "$work/all-enough" "$work/all-enough.o"
gcc -w -o "$work/enough" "$zlib/enough.c"
diff <("$work/enough" 40 6 10) <("$work/all-enough" 40 6 10)

cat docs/*.md >"$work/data"
for name in zpipe minigzip; do
  build $name examples/c/files.atx "$zlib/$name.c"
  gcc -o "$work/all-$name" "$work/all-$name.o" -lz
done
for prefix in '' all-; do
  "$work/${prefix}zpipe" <"$work/data" >"$work/packed"
  [[ $(wc -c <"$work/packed") -lt $(wc -c <"$work/data") ]] || fail "zpipe does not compress"
  "$work/${prefix}zpipe" -d <"$work/packed" | cmp - "$work/data"
  cp "$work/data" "$work/copy"
  "$work/${prefix}minigzip" "$work/copy"
  gzip -dc "$work/copy.gz" | cmp - "$work/data"
  "$work/${prefix}minigzip" -d "$work/copy.gz"
  cmp "$work/copy" "$work/data"
done
echo "woven, zpipe and minigzip compress and restore a file: ok"

sed 's/^    gz_compress(in, out);/& fclose(in);/' "$zlib/minigzip.c" >"$work/planted-source.c"
line=$(grep -n 'gz_compress(in, out); fclose' "$work/planted-source.c" | cut -d: -f1)
exits 1 ./atx analyze examples/c/files.atx "$work/planted-source.c"
said "planted-source.c:$line: DoubleClose for in"
build planted examples/c/files.atx "$work/planted-source.c"
exits 134 "$work/planted" "$work/copy"
said "planted-source.c:$line: DoubleClose for in"
echo "a planted second fclose is found by analyze and by the woven program: ok"

MAIN=Differential benchmarks/run "${SEEDS:-25}"
MAIN=PrecisionReuse benchmarks/run
