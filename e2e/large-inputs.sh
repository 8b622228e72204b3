#!/usr/bin/env bash
# Inputs far larger than the heap stream through, and long lookahead stays linear.
source "$(dirname "$0")/common.bash"

# repeat LINE COUNT; yes always ends on a broken pipe.
repeat() {
  { yes "$1" || true; } | head -n "$2"
}

plain='Tom & Jerry say "1 < 2" in Zürich, and then run on for a while.'
escaped='Tom &amp; Jerry say &quot;1 &lt; 2&quot; in Zürich, and then run on for a while.'
lines=$((2 ** 30 / $(wc -c <<<"$plain") + 1))
expect "1 GiB through the HTML escaper in a 64 MB heap" \
  "$(repeat "$escaped" $lines | cksum)" \
  "$(repeat "$plain" $lines | JAVA_OPTS=-Xmx64m ./atx run examples/html.atx#EscapeHtml | cksum)"

cat >"$work/long.atx" <<'SPEC'
transducer Lookahead : text -> text {
  accepting state scan {
    on "a"* "b" emit "x"
    else emit it
  }
}

transducer Guess : text -> text {
  start -> endsInA
  start -> endsInB
  state endsInA { on "a" emit "1" }
  state endsInB {
    on "a" emit "2"
    on "b" -> done
  }
  accepting state done {}
}
SPEC
ten_million() {
  head -c 10000000 /dev/zero | tr '\0' "$1"
}
# Quadratic time would take days, so these finish only if they are linear.
expect "lookahead over ten million letters that fails" \
  "$(ten_million a | cksum)" \
  "$(ten_million a | ./atx run "$work/long.atx#Lookahead" | cksum)"
expect "lookahead over ten million letters that succeeds" \
  "$({ ten_million x; printf x; } | cksum)" \
  "$({ ten_million a; printf b; } | ./atx run "$work/long.atx#Lookahead" | cksum)"
expect "two outputs kept apart over ten million letters" \
  "$(ten_million 2 | cksum)" \
  "$({ ten_million a; printf b; } | ./atx run "$work/long.atx#Guess" --format raw | cksum)"
# The runs above that give raw text may go through flat tables; this format takes the general engine.
expect "the same lookahead on the general engine" \
  "$({ printf 'scan (accepting): "'; ten_million a; echo '"'; } | cksum)" \
  "$(ten_million a | ./atx run "$work/long.atx#Lookahead" --format states | cksum)"

# Ten events a second, each from a new host; only the last host comes three times.
ever_new_hosts() {
  awk 'BEGIN { for (i = 0; i < 10000000; i++) printf "failed(\"h%d\", %d)\n", i < 9999997 ? i : -1, i / 10 }'
}
expect "ten million events over ever new keys in a 64 MB heap" \
  'block("h-1", "1970-01-12T13:46:39Z")' \
  "$(ever_new_hosts | JAVA_OPTS=-Xmx64m ./atx run examples/logs/window.atx)"

# Phrases of two words share little beyond their first letters, which makes the largest trie.
awk 'BEGIN {
  srand(1)
  for (i = 0; i < 50000; i++) {
    word = ""
    for (n = 0; n < 6; n++) word = word sprintf("%c", 97 + rand() * 26)
    printf "%s %05d\t<%d>\n", word, i, i
  }
}' >"$work/phrases.tsv"
echo 'transducer T : text -> text { accepting state scan { take table("phrases.tsv", $v) emit $v else emit it } }' >"$work/phrases.atx"
expect "a table of 50,000 phrases in a 256 MB heap" \
  "$(cut -f 2 "$work/phrases.tsv" | cksum)" \
  "$(cut -f 1 "$work/phrases.tsv" | JAVA_OPTS=-Xmx256m ./atx run "$work/phrases.atx" | cksum)"
