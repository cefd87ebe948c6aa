#!/bin/bash
# usage: synth.sh LAUNCHER OUT MANUAL [KEY...]
# Synthesizes, places and routes the cores of cores.txt on an ECP5-85F, and prints a table of their
# resources and speed. With no KEY it does them all, and rewrites the table in MANUAL. It fails if a
# core misses its target. Results are kept under a hash of the logic, the tools and their options.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
gabidulin=$1 manual=$3
mkdir -p "$2"
out=$(cd "$2" && pwd)
shift 3

# At the default weight of timing, 10, the pins drag a small core's logic apart.
routing=(--85k --speed 6 --package CABGA381 --freq 200 --placer-heap-timingweight 30
  --timing-allow-fail)

# The unpacked program finds its chip database only at a fixed path, so it runs under chroot.
if command -v nextpnr-ecp5 >/dev/null; then
  nextpnr=(nextpnr-ecp5) root=
else
  "$here/fetch-nextpnr.sh" "$out/nextpnr"
  root=$out/nextpnr/root
  nextpnr=(chroot "$root" /usr/bin/nextpnr-ecp5)
  [ "$(id -u)" = 0 ] || nextpnr=(unshare --root="$root" --map-root-user nextpnr-ecp5)
fi
tools="$(yosys -V) $("${nextpnr[@]}" --version 2>&1) $(grep -v '^#' "$here/synth.ys.in") ${routing[*]}"

# gather FOLDER MODULE: moves a module, and all that it instantiates, from FOLDER/all to FOLDER/rtl.
gather() {
  [ -f "$1/all/$2.v" ] || return 0
  mv "$1/all/$2".v* "$1/rtl"
  sed -n 's/^ *\([a-z_]*\) #(.*/\1/p' "$1/rtl/$2.v" | while read -r part; do gather "$1" "$part"; done
}

# route FOLDER TOP OPTIONS: leaves the path of nextpnr's log in $log.
route() {
  local logic
  mv "$1/rtl" "$1/all"
  mkdir "$1/rtl"
  gather "$1" "$2"
  logic=$({ echo "$tools $3 $2"; cat "$1"/rtl/*; } | sed 's|//.*||' | tr -d ' \n' | sha256sum)
  log=$out/routed/${logic:0:32}.log
  [ ! -f "$log" ] || return 0
  echo "routing $1" >&2
  sed "s/@TOP@/$2/" "$here/synth.ys.in" >"$1/synth.ys"
  (cd "$1" && yosys -q -w 'partially selected' -t -L synth.log synth.ys)
  [ -z "$root" ] || install -D "$1/netlist.json" "$root$1/netlist.json"
  # shellcheck disable=SC2086 # The options are several words.
  "${nextpnr[@]}" "${routing[@]}" $3 --json "$1/netlist.json" >"$1/route.log" 2>&1 ||
    { tail "$1/route.log" >&2; exit 1; }
  cp "$1/route.log" "$log"
}

# The last number that follows a label in the log.
figure() { sed -n "s/.*$1 *\([0-9.]*\).*/\1/p" "$log" | tail -1; }

mkdir -p "$out/routed"
table=$(mktemp) missed=
trap 'rm -f "$table"' EXIT
printf '%s\n' '| core | LUT4 | flip-flops | block RAMs | MHz | latency, clocks | coded Gbit/s |' \
  '|---|--:|--:|--:|--:|--:|--:|' >"$table"
while IFS=';' read -r -u 3 key name role bits target options flags; do
  [ $# -eq 0 ] || [[ " $* " == *" $key "* ]] || continue
  rm -rf "${out:?}/$key"
  # shellcheck disable=SC2086 # The flags are several words.
  "$gabidulin" rtl $flags --name core --out "$out/$key" >/dev/null
  route "$out/$key" "core_$role" "$options"
  luts=$(figure 'Total LUT4s:') mhz=$(figure 'Max frequency.*:')
  latency=$(sed -n 's/.*\.LATENCY *(\([0-9]*\)).*/\1/p' "$out/$key/test/core_${role}_tb.v")
  rate=$(awk "BEGIN { printf \"%.2f\", $mhz * $bits / 1000 }")
  memory="$(figure 'Total DFFs:') | $(figure 'DP16KD:')"
  echo "| $role, $name | $luts | $memory | ${mhz%.*} | $latency | $rate |" >>"$table"
  read -r most least <<<"$target"
  if [ "$most" != - ] && awk "BEGIN { exit !($luts > $most || $rate < $least) }"; then
    missed+="$name misses its target of $most LUT4 and $least Gbit/s: see $log"$'\n'
  fi
done 3< <(sed '/^#/d; s/ ; /;/g' "$here/cores.txt")
cat "$table"

if [ $# -eq 0 ]; then
  sed -i -e "/^<!-- routed -->$/r $table" -e '/^<!-- routed -->$/,/^<!-- end -->$/{/^|/d}' "$manual"
fi
[ -z "$missed" ] || { printf %s "$missed" >&2; exit 1; }
