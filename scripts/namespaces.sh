#!/usr/bin/env bash
# Plays one run across three network namespaces, cuts their links in turn, and compares the digest with that of a run
# in one process. Needs Linux, root, iproute2 and a built checkout. Nothing outside its own namespaces is touched.
#
#   host 1 (10.0.1.2) ---- (10.0.1.1) host 0, the coordinator (10.0.2.1) ---- (10.0.2.2) host 2
set -euo pipefail

gnd=(node "$(dirname "$0")/../dist/gnd.js")
work=$(mktemp -d)
prefix="gnd-${work##*.}"
made=()

clean_up() {
  local running
  running=$(jobs -pr)
  if [[ $running ]]; then kill -KILL $running || true; fi
  wait
  for namespace in "${made[@]}"; do ip netns delete "$namespace"; done
  rm -rf "$work"
}
trap 'clean_up 2>/dev/null' EXIT
trap 'exit 130' INT TERM HUP

fail() {
  echo "error: $1" >&2
  if [[ -s $work/log ]]; then cat "$work/log" >&2; fi
  exit 1
}

# await WHAT COMMAND...: waits until the command succeeds, for as long as the coordinator runs and two minutes at most.
await() {
  local what=$1 deadline=$((SECONDS + 120))
  shift
  until "$@"; do
    if ((SECONDS > deadline)) || ! kill -0 "$coordinator" 2>/dev/null; then fail "waited in vain for $what."; fi
    sleep 0.02
  done
}
noted() { (($(grep -c "$2" "$work/log") >= $1)); }
trace_is_over() { (($(stat -c %s "$work/trace") > $1)); }
set_link() { ip -n "$prefix-0" link set "to$1" "$2" && echo "The link to host $1 is $2."; }
digest_of() { node -p 'JSON.parse(fs.readFileSync(0)).digest' <"$1"; }

for host in 0 1 2; do
  ip netns add "$prefix-$host" || fail "cannot make a network namespace. That takes root and iproute2."
  made+=("$prefix-$host")
done
for host in 1 2; do
  ip -n "$prefix-0" link add "to$host" type veth peer name uplink netns "$prefix-$host"
  ip -n "$prefix-0" address add "10.0.$host.1/24" dev "to$host"
  ip -n "$prefix-$host" address add "10.0.$host.2/24" dev uplink
  ip -n "$prefix-$host" link set uplink up
  set_link "$host" up
done

"${gnd[@]}" generate grid --size 20 --players 4000 -o "$work/grid.json"
"${gnd[@]}" run "$work/grid.json" --agents 0 --json >"$work/alone.json"

export GND_TOKEN=$prefix
touch "$work/log"
ip netns exec "$prefix-0" "${gnd[@]}" serve "$work/grid.json" --host 0.0.0.0 --port 7400 --agents 2 \
  --trace "$work/trace" --json >"$work/across.json" 2>"$work/log" &
coordinator=$!
await "the coordinator" noted 1 "Waiting for 2 agents"
noted 1 "unencrypted" || fail "there was no warning of a public address without wss://."
header=$(stat -c %s "$work/trace")
for host in 1 2; do ip netns exec "$prefix-$host" "${gnd[@]}" agent "ws://10.0.$host.1:7400" 2>/dev/null & done

await "the initial profile" trace_is_over "$header"
await "some moves" trace_is_over $(($(stat -c %s "$work/trace") + 5000))
set_link 1 down
await "the loss of the first agent" noted 1 "Lost the agent"
await "moves without it" trace_is_over $(($(stat -c %s "$work/trace") + 5000))
# With the other link cut in its turn, play can only go on once the first agent is back and has caught up.
set_link 2 down
set_link 1 up
await "its return" noted 3 "joined"
set_link 2 up
wait "$coordinator" || fail "the run failed."

cat "$work/log"
expected=$(digest_of "$work/alone.json")
found=$(digest_of "$work/across.json")
[[ $found == "$expected" ]] || fail "the digest is $found across the namespaces, and $expected in one process."
echo "The digest is that of the run in one process: $found"
