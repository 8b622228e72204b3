#!/usr/bin/env bash
# reduce takes the trie of Debian's wamerican to the size that other minimizers reach, on a small stack.
source "$(dirname "$0")/common.bash"

require_packages wamerican

diff -u --label expected --label actual - <(MAIN=WordList JAVA_OPTS=-Xss256k benchmarks/run) <<'COUNTS'
words: 104334
states of the trie: 238005
states after reduce: 33166
letters on its transitions: 73801
words that it accepts: 104334
COUNTS
echo "the trie of wamerican: ok"
