# A private network for scripts/multicast-lab and scripts/bench-multicast, which source this file.
# Host 0 is the sender and hosts 1 to 6 are receivers: each a namespace with the interface lan, 10.44.0.(100+i) and
# fd44::(100+i), on a bridge in a namespace of its own. Nothing outside these namespaces is changed or reached.

readonly GROUP=239.44.0.1:4401 SENDER=10.44.0.100:4400 LIMIT_SECONDS=${LIMIT_SECONDS:-120}
lab=groupcast-lab-$$
groupcast=${GROUPCAST:-$PWD/groupcast}
namespaces=()
declare -A running=()

fail() {
  echo "FAILED: $*" >&2
  tail -n 15 "$work"/*.log >&2 || true
  exit 1
}

lab_up() {
  [[ $EUID == 0 ]] && command -v ip nft >/dev/null || { echo "$0: needs root, iproute2 and nftables" >&2; exit 2; }
  "$groupcast" --version >/dev/null
  work=$(mktemp -d)
  trap lab_down EXIT
  local host
  for host in bridge 0 1 2 3 4 5 6; do
    ip netns add "$lab-$host"
    namespaces+=("$lab-$host")
    on "$host" ip link set lo up
  done
  on bridge ip link add name hub up type bridge mcast_snooping 0
  for host in 0 1 2 3 4 5 6; do
    on "$host" ip link add name lan up type veth peer name "port$host" netns "$lab-bridge"
    on bridge ip link set "port$host" master hub up
    on "$host" ip address add "10.44.0.10$host/24" broadcast + dev lan
    on "$host" ip address add "fd44::10$host/64" dev lan nodad
    on "$host" ip route add 224.0.0.0/4 dev lan
  done
  "$groupcast" keygen -o "$work/key" 2>/dev/null
}

lab_down() {
  local name
  for name in "${!running[@]}"; do stop "$name"; done
  for name in "${namespaces[@]}"; do ip netns delete "$name"; done
  rm -rf "$work"
}

# on HOST COMMAND...
on() { ip netns exec "$lab-$1" "${@:2}"; }

# drop_udp MATCH: every receiver drops the UDP datagrams that an nftables expression matches.
drop_udp() {
  local host
  for host in 1 2 3 4 5 6; do
    on "$host" nft "flush ruleset; add table inet lab;
      add chain inet lab input { type filter hook input priority filter; };
      add rule inet lab input meta l4proto udp $1 drop"
  done
}

# lose PERCENT [MATCH], at random and independently at each receiver.
lose() {
  local host
  if (($1 > 0)); then
    drop_udp "${2:-} numgen random mod 100 lt $1"
  else
    for host in 1 2 3 4 5 6; do on "$host" nft flush ruleset; done
  fi
}

# The bytes that the sender's interface has sent, with their Ethernet headers.
sent_bytes() { on 0 cat /sys/class/net/lan/statistics/tx_bytes; }

# start NAME HOST COMMAND...: runs in the background, with a time limit, and with its output in NAME.log.
start() {
  : >"$work/$1.log"
  ip netns exec "$lab-$2" timeout -s KILL $LIMIT_SECONDS "${@:3}" </dev/null >>"$work/$1.log" 2>&1 &
  running[$1]=$!
}

# finish NAME...: each must exit 0.
finish() {
  local name status
  for name; do
    wait "${running[$name]}" && status=0 || status=$?
    unset "running[$name]"
    ((status == 0)) || fail "$name exited with $status"
  done
}

# stop NAME: kills it outright. timeout leads a process group of its own, which holds the command and nothing else.
stop() {
  { kill -KILL -- "-${running[$1]}" && wait "${running[$1]}"; } 2>/dev/null || true
  unset "running[$1]"
}

# await NAME TEXT: until its log has the text.
await() {
  until grep -q "$2" "$work/$1.log"; do
    kill -0 "${running[$1]}" 2>/dev/null || grep -q "$2" "$work/$1.log" || fail "$1 never said '$2'"
    sleep 0.02
  done
}

# deal KIND RECEIVERS BYTES: makes a library of random files, a fleet and its folders.
#   swap: receiver i wants file i and holds the others.    cold: all want file 1 and hold nothing.
deal() {
  kind=$1 receivers=$(seq "$2")
  local i files=1 entries=()
  [[ $kind == cold ]] || files=$receivers
  rm -rf "$work/library"
  mkdir "$work/library"
  for i in $files; do head -c "$3" /dev/urandom >"$work/library/$i.bin"; done
  for i in $receivers; do
    local has
    has=$(for j in $files; do [[ $j == "$(wanted "$i")" ]] || printf '"%s.bin",' "$j"; done)
    entries+=("{\"name\": \"r$i\", \"wants\": [\"$(wanted "$i").bin\"], \"has\": [${has%,}]}")
  done
  (IFS=,; echo "{\"library\": \"library\", \"receivers\": [${entries[*]}]}") >"$work/fleet.json"
  reset_folders
}

wanted() { if [[ $kind == swap ]]; then echo "$1"; else echo 1; fi; }

reset_folders() {
  local i
  rm -rf "$work"/r[1-6] "$work"/*.log
  for i in $receivers; do
    mkdir "$work/r$i"
    ln "$work"/library/* "$work/r$i"
    rm "$work/r$i/$(wanted "$i").bin"
  done
}

compare_folders() {
  local i
  for i in $receivers; do diff -r "$work/library" "$work/r$i" >&2 || fail "r$i differs from the library"; done
}

# send OPTION...
send() { start sender 0 "$groupcast" send "$work/fleet.json" --key "$work/key" "$@"; }

# receive I OPTION...
receive() { start "r$1" "$1" "$groupcast" receive --name "r$1" --into "$work/r$1" --key "$work/key" "${@:2}"; }

# Every process must exit 0, and every folder match the library.
finish_all() {
  finish "${!running[@]}"
  compare_folders
}
