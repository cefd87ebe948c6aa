#!/bin/bash
# usage: formal.sh LAUNCHER OUT
# Proves the multiplier for all operands, the stream rules of every core, and a whole small decoder.
# DEPTH is the clocks from power-up that the serial decoder's stream rules are proved for.
set -euo pipefail
gabidulin=$1 out=$2
proofs=$(cd "$(dirname "$0")/formal" && pwd)
depth=${DEPTH:-32}

# Exports a code as "core", and leaves its folder in $dir.
export_code() {
  dir=$out/$1
  shift
  "$gabidulin" rtl "$@" --name core --out "$dir" --force >/dev/null
}

# check NAME ELABORATE SOLVE VERDICT: Yosys makes a circuit whose outputs are the assertions' failures,
# and ABC's search for one must end in the verdict.
check() {
  local stem=$dir/$1
  yosys -q -p "$2; flatten
    opt -keepdc -fast; memory -nordff; techmap; opt -keepdc -fast; dffunmap; aigmap
    setundef -undriven -anyseq; opt_clean
    select -assert-min 1 t:\$assert
    write_aiger -zinit $stem.aig"
  yosys-abc -c "read $stem.aig; strash; $3" >"$stem.log"
  if ! grep -q "$4" "$stem.log"; then
    cat "$stem.log" >&2
    echo "FAILED: $stem" >&2
    exit 1
  fi
}

# Collapsing to BDDs settles in a moment what takes a SAT solver minutes, for want of XOR reasoning.
prove_multiplier() {
  local m=$1 modulus=$2
  export_code "multiplier-$modulus" --core serial --m "$m" --k 1 --modulus "$modulus"
  check multiplier "
    read_verilog -formal -defer -I$dir/rtl $dir/rtl/*.v $proofs/multiplier_proof.v
    hierarchy -check -top multiplier_proof -chparam MODULUS $((modulus)); proc" \
    "collapse; strash; dsat" '^UNSATISFIABLE'
  echo "proved: the multiplier for m = $m, modulus $modulus, on all operands"
}

# With the registers cut out, no input but the reset reaches any output.
prove_registered() {
  yosys -q -p "
    read_verilog -defer $dir/rtl/*.v
    hierarchy -check -top core_$1; proc; flatten; opt_clean
    select -assert-none i:* i:aresetn %d %co*:-\$dff,\$memwr_v2 o:* %i"
  echo "proved: no combinational path to an output of the $1, but from the reset"
}

# Every bit-matrix product is replaced by a free value, so the result holds for any field and points.
prove_streams() {
  local role=$1 inputs=$2 outputs=$3 radius=$4 latency=$5 solve=$6 verdict=$7
  check "$role" "
    read_verilog -defer $dir/rtl/*.v
    read_verilog -formal -DCORE=core_$role $proofs/stream_proof.v
    chparam -set INPUTS $inputs -set OUTPUTS $outputs -set RADIUS $radius -set LATENCY $latency \
      stream_proof
    hierarchy -check -top stream_proof; proc; cutpoint t:*gabidulin_bit_matrix*" \
    "dc2; $solve" "$verdict"
}

# prove_pipelined NAME ROLE LATENCY SOLVE VERDICT PARAMETERS: the stream rules of a core with a queue.
# Products are free values again, and what only they feed falls away.
prove_pipelined() {
  prove_registered "$2"
  check "$2" "
    read_verilog -defer $dir/rtl/*.v
    read_verilog -formal -DCORE=core_$2 -D$1 $proofs/pipeline_proof.v
    chparam -set LATENCY $3 $6 pipeline_proof
    hierarchy -check -top pipeline_proof; proc
    cutpoint t:*gabidulin_bit_matrix* t:*gabidulin_poly_multiplier*" "dc2; $4" "$5"
}

# prove_decoding B: the (4,4,2) decoder, with all its arithmetic, returns the message.
prove_decoding() {
  export_code "decoding-$1" --m 4 --k 2 --symbols-per-beat "$1"
  local clocks=$((4 / $1 + $(latency decoder) + 4))
  check decoding "
    read_verilog -defer $dir/rtl/*.v
    read_verilog -formal $proofs/decoding_proof.v
    chparam -set B $1 -set LATENCY $(latency decoder) decoding_proof
    hierarchy -check -top decoding_proof; proc" \
    "dc2; bmc3 -F $clocks" "No output asserted in $clocks frames"
  echo "proved: the (4,4,2) decoder with B = $1 returns every message, after every error of rank 0 or 1"
}

# The latency that the exported testbench checks.
latency() { sed -n 's/.*\.LATENCY *(\([0-9]*\)).*/\1/p' "$dir/test/core_$1_tb.v"; }

prove_multiplier 4 0x13
prove_multiplier 8 0x11D
prove_multiplier 8 0x11B

export_code streams --core serial --m 4 --k 2
prove_registered decoder
prove_registered encoder
prove_streams decoder 4 2 1 15 "bmc3 -F $depth" "No output asserted in $depth frames"
echo "proved: the stream rules of the (4,4,2) decoder, for $depth clocks from power-up"
prove_streams encoder 2 4 0 4 pdr "Property proved"
echo "proved: the stream rules of the (4,4,2) encoder, for all time"

# bounded KIND ROLE CLOCKS PARAMETERS
bounded() {
  prove_pipelined "$1" "$2" "$(latency "$2")" "bmc3 -F $3" "No output asserted in $3 frames" "$4"
  echo "proved: the stream rules of the ${1,,} $2, for $3 clocks; latency $(latency "$2")"
}

export_code pipelined --m 4 --k 2 --symbols-per-beat 2 --id-bits 1
bounded PIPELINED decoder 46 "-set INPUTS 2 -set OUTPUTS 1 -set PERIOD 2 -set B 2 -set RADIUS 1"
bounded PIPELINED encoder 16 "-set INPUTS 1 -set OUTPUTS 2 -set PERIOD 2 -set B 2"
export_code erasures --m 3 --k 2 --core erasures --id-bits 1
bounded ERASURES decoder 34 "-set M 3 -set INPUTS 3 -set OUTPUTS 2 -set PERIOD 3 -set RADIUS 1"
export_code pairs --m 3 --k 2 --core pairs --id-bits 1
bounded PAIRS decoder 36 "-set M 3 -set INPUTS 3 -set OUTPUTS 2 -set PERIOD 3 -set RADIUS 1"

prove_decoding 4

check queue "
  read_verilog -defer $dir/rtl/*.v
  read_verilog -formal $proofs/queue_proof.v
  hierarchy -check -top queue_proof; proc" "dc2; reach" "proved unreachable"
echo "proved: a queue of 16 beats never overflows, for all time"
