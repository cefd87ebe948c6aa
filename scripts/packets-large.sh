#!/bin/bash
# The packet commands at full size, in a heap of 256 MiB. Run `make` first. Needs 5 GB in $TMPDIR.
# Parts: channels, pollution, stream, survival, udp. With no argument it runs them all.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

gabidulin() { JAVA_OPTS=-Xmx256m "$root/build/bin/gabidulin" "$@"; }

# Protects SIZE random bytes with the flags that follow.
prepare() {
  head -c "$1" /dev/urandom > "$work/file"
  gabidulin protect --force "${@:2}" "$work/file" "$work/packets"
}

damaged() { gabidulin channel --mix "$@" "$work/packets"; }

channels() {
  for q in 2 256; do
    for size in 0 1 69 100000000; do
      prepare $size --q $q
      for damage in '--lose 4' '--inject 2' '--lose 2 --inject 1'; do
        echo "q = $q, $size bytes, $damage"
        # shellcheck disable=SC2086 # The damage is several words.
        damaged $damage | gabidulin recover | cmp - "$work/file"
      done
    done
  done
}

pollution() {
  for q in 2 256; do
    prepare 100000000 --q $q
    echo "q = $q, --inject 3: at least 99.9% of the generations come back"
    report=$(damaged --inject 3 | gabidulin recover --format json - "$work/out" || true)
    echo "$report"
    [[ $report =~ \"generationsDelivered\":([0-9]+),\"generationsLost\":([0-9]+) ]]
    ((BASH_REMATCH[1] > 5900 && BASH_REMATCH[1] >= 999 * BASH_REMATCH[2]))
    rm -f "$work/out"
    echo "q = $q, --inject 6: recover exits 1, and leaves no file"
    status=0
    damaged --inject 6 | gabidulin recover - "$work/out" || status=$?
    test $status = 1
    test ! -e "$work/out"
  done
}

stream() {
  for size in $((1 << 29)) $((1 << 31)); do
    head -c $size /dev/urandom > "$work/file"
    TIMEFORMAT="protect, $size bytes: %U s user, %S s system"
    time gabidulin protect --force "$work/file" "$work/packets"
    TIMEFORMAT="recover and compare, $size bytes: %U s user, %S s system"
    time gabidulin recover "$work/packets" | cmp - "$work/file"
    half=$(($(stat -c %s "$work/packets") / 2))
    { tail -c +$((half + 1)) "$work/packets" && head -c $half "$work/packets"; } >"$work/swapped"
    rm "$work/packets"
    TIMEFORMAT="the same with its halves swapped: %U s user, %S s system"
    time gabidulin recover "$work/swapped" | cmp - "$work/file"
    rm "$work/swapped"
  done
}

survival() {
  echo "Files through bad sectors, cuts and bit flips"
  "$root/scripts/junit" java/cli -q -DexcludedGroups= -Dgroups=slow -Dtest=SurvivalTest
}

udp() {
  echo "10^8 bytes over loopback UDP, through two relays, and reliably through one"
  "$root/scripts/junit" java/cli -q -DexcludedGroups= -Dgroups=slow -Dtest=UdpCommandsTest,ProtectedUdpTest
}

(($#)) || set -- channels pollution stream survival udp
for part in "$@"; do
  case $part in
    channels | pollution | stream | survival | udp) $part ;;
    *) echo "unknown part: $part" >&2 && exit 2 ;;
  esac
done
echo "All passed."
