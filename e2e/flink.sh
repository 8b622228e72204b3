#!/usr/bin/env bash
# After `mvn verify`: runs the job's jar alone, and then on a mini cluster with a real Kafka broker, all on
# the loopback address. Each key has to get what `atx run` gives it.
source "$(dirname "$0")/common.bash"
build_atx

jar=$PWD/org.atx.flink/target/atx-flink.jar
[[ -f $jar ]] || { echo "there is no atx-flink.jar; run mvn verify first" >&2; exit 2; }
java=(java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC)
job=("${java[@]}" -cp "$jar:org.atx.flink/target/lib/*" org.atx.flink.MonitorJob)

# Two events a second from 400 hosts, up to 4 s out of order, with a bad record now and then.
awk 'BEGIN {
  srand(1)
  for (i = 0; i < 30000; i++) {
    luck = rand()
    name = luck < 0.8 ? "failed" : luck < 0.98 || i < 15000 ? "accepted" : "trusted"
    at = i % 1000 == 500 ? "\"soon\"" : 1772000000 + int(i / 2) - int(rand() * 5)
    printf "{\"event\":\"%s\",\"host\":\"h%d\",\"at\":%s}\n", name, rand() * 400, at
  }
}' >"$work/log.jsonl"

# Each of these gives the findings by host, and for each host in the order in which they came.
by_host() {
  sort -s -t '"' -k 2,2
}
expected() {
  ./atx run "$1" "$work/log.jsonl" --lateness 5s --skip-bad 2>"$work/concerns" | by_host || true
  grep -o 'concern .* in state [^ ]*[^ ,]' "$work/concerns" | sed 's/, at .*//; s/ in state .*//' | by_host
}
actual() {
  local part
  for part in outputs concerns; do
    find "$1/$part" -name 'part-*' -printf '%T@ %p\n' | sort -n | cut -d ' ' -f 2- | xargs -d '\n' cat | sed 's/ in state .*//' | by_host
  done
}

# agrees WHAT SPEC FOLDER
agrees() {
  diff <(cat "$work/$2.expected") <(actual "$work/$3") >"$work/diff" || fail "$1: $(head "$work/diff")"
  expect "$1, with $(wc -l <"$work/$2.expected") results and each bad record" "$(cat "$work/$2.bad")" \
    "$(cat "$work/$3"/bad-records/part-* | grep -c soon)"
}

for spec in before after; do
  expected "e2e/flink/$spec.atx" >"$work/$spec.expected"
  grep -oP 'skipped \K\d+(?= bad records)' "$work/concerns" >"$work/$spec.bad"

  grep -q '^open' "$work/$spec.expected" && grep -q Guessed "$work/$spec.expected" || fail "the log shows too little"
done

split -l 10000 --additional-suffix .jsonl "$work/log.jsonl" "$work/part-"
gzip "$work/part-aa.jsonl"
"${job[@]}" e2e/flink/after.atx "$work"/part-* --lateness 5s -o "$work/files" -D parallelism.default=4
agrees "three files on an embedded cluster" after files
expect "a refusal" "atx: Queue cannot be partitioned: " "$("${job[@]}" examples/logs/queue.atx "$work/log.jsonl" 2>&1 | grep -o '^.*partitioned: ')"

mvn -B -q -f e2e/flink/pom.xml org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath -Dmdep.outputFile="$work/kafka.classpath"
kafka=$(cat "$work/kafka.classpath")
read -r port controller < <(python3 -c '
import socket
pair = [socket.create_server(("127.0.0.1", 0)) for _ in range(2)]
print(*(each.getsockname()[1] for each in pair))')
cat >"$work/broker.properties" <<PROPERTIES
process.roles=broker,controller
node.id=1
listeners=PLAINTEXT://127.0.0.1:$port,CONTROLLER://127.0.0.1:$controller
controller.listener.names=CONTROLLER
controller.quorum.voters=1@127.0.0.1:$controller
log.dirs=$work/kafka
offsets.topic.replication.factor=1
offsets.topic.num.partitions=1
PROPERTIES
"${java[@]}" -cp "$kafka" kafka.tools.StorageTool format -t AAAAAAAAAAAAAAAAAAAAAg -c "$work/broker.properties" >"$work/broker.log" 2>&1 ||
  fail "$(cat "$work/broker.log")"
"${java[@]}" -Xmx512m -cp "$kafka" kafka.Kafka "$work/broker.properties" >>"$work/broker.log" 2>&1 &
broker=$!
trap 'kill -KILL $broker; wait $broker 2>/dev/null || true; rm -rf "$work"' EXIT

timeout 600 "${java[@]}" -Dorg.slf4j.simpleLogger.defaultLogLevel=error \
  -cp "org.atx.flink/target/test-classes:org.atx.flink/target/lib/*:$kafka" \
  org.atx.flink.ClusterTour "$jar" "127.0.0.1:$port" "$work" e2e/flink 2>"$work/cluster.log" ||
  fail "$(tail -n 60 "$work/cluster.log" "$work/broker.log")"
agrees "Kafka at parallelism 1" before one
agrees "Kafka at parallelism 4" before four
agrees "after a task manager is lost" before lost
agrees "across a savepoint, at another parallelism and with an edited spec" after restored
