#!/bin/bash
# usage: synth.sh LAUNCHER OUT
# Synthesizes, places and routes the cores, and prints a table of their resources and speed.
# Fails if a routed core misses 50 MHz. Without nextpnr-ecp5, the ECP5 rows have Yosys's counts only.
set -euo pipefail
gabidulin=$1 out=$2

# cells PATTERN FILE: the number of cells whose type matches, in Yosys's statistics.
cells() { awk -v type="$1" '$1 ~ type { sum += $2 } END { print sum + 0 }' "$2"; }

# route FAMILY TOP: leaves nextpnr's log in TOP.route, unless the core cannot be routed here.
route() {
  local options=(--json "$2.json" --freq 50 --seed 1 --quiet --log "$2.route") status=0
  if [ "$1" = ice40 ]; then
    nextpnr-ice40 --hx8k --package ct256 "${options[@]}"
  elif command -v nextpnr-ecp5 >/dev/null; then
    timeout 30m nextpnr-ecp5 --45k --package CABGA381 "${options[@]}" || status=$?
    [ $status -eq 124 ] || return $status
    echo "$2: routing takes more than 30 minutes" >&2
    rm -f "$2.route"
  else
    echo "$2: not routed, since nextpnr-ecp5 is not on the PATH" >&2
  fi
}

# measure FAMILY M K ROLE: prints one row. The latency is the one that the testbench checks.
measure() {
  local family=$1 m=$2 k=$3 role=$4 top=core_$4 latency mhz=- rate=-
  local narrow=
  # The ECP5's wide multiplexers only add area to logic that is nearly all XOR.
  [ "$family" = ice40 ] || narrow=-nowidelut
  iverilog -g2005 -I rtl -s "${top}_tb" -o "$top.vvp" rtl/*.v test/*.v
  latency=$(vvp -n "$top.vvp" | sed -n 's/.*latency //p')
  yosys -q -p "read_verilog -defer rtl/*.v
    synth_$family $narrow -top $top -json $top.json; tee -q -o $top.stat stat"
  rm -f "$top.route"
  route "$family" "$top"
  if [ -f "$top.route" ]; then
    mhz=$(sed -n 's/.*Max frequency.*: \([0-9.]*\) MHz.*/\1/p' "$top.route" | tail -1)
    rate=$(awk "BEGIN { printf \"%.2f\", $mhz * $m / 1000 }")
  fi
  echo "| ($m,$m,$k) $role | $family | $(cells 'LUT4$' "$top.stat")" \
    "| $(cells '^SB_DFF|^TRELLIS_FF' "$top.stat") | $mhz | $latency | $rate |" >>../table.md
}

mkdir -p "$out"
printf '%s\n' '| core | family | LUT4 | flip-flops | MHz | latency, clocks | coded Gbit/s |' \
  '|---|---|---|---|---|---|---|' >"$out/table.md"
for target in "ice40 8 4" "ecp5 16 8"; do
  read -r family m k <<<"$target"
  "$gabidulin" rtl --m "$m" --k "$k" --name core --out "$out/$family" --force >/dev/null
  for role in decoder encoder; do
    (cd "$out/$family" && measure "$family" "$m" "$k" $role)
  done
done
cat "$out/table.md"
