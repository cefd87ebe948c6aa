#!/bin/bash
# usage: formal.sh LAUNCHER OUT
# Proves the multiplier for all operands, the encoder's stream rules for all time, and the
# decoder's for DEPTH clocks.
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
    opt -keepdc -fast; techmap; opt -keepdc -fast; dffunmap; aigmap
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
  export_code "multiplier-$modulus" --m "$m" --k 1 --modulus "$modulus"
  check multiplier "
    read_verilog -formal -defer -I$dir/rtl $dir/rtl/*.v $proofs/multiplier_proof.v
    hierarchy -check -top multiplier_proof -chparam MODULUS $((modulus)); proc" \
    "collapse; strash; dsat" '^UNSATISFIABLE'
  echo "proved: the multiplier for m = $m, modulus $modulus, on all operands"
}

# With the registers cut out, no input reaches any output.
prove_registered() {
  yosys -q -p "
    read_verilog -defer $dir/rtl/*.v
    hierarchy -check -top core_$1; proc; flatten; opt_clean
    select -assert-none i:* %co*:-\$dff o:* %i"
  echo "proved: no combinational path from an input of the $1 to an output"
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

prove_multiplier 4 0x13
prove_multiplier 8 0x11D
prove_multiplier 8 0x11B

export_code streams --m 4 --k 2
prove_registered decoder
prove_registered encoder
prove_streams decoder 4 2 1 15 "bmc3 -F $depth" "No output asserted in $depth frames"
echo "proved: the stream rules of the (4,4,2) decoder, for $depth clocks from power-up"
prove_streams encoder 2 4 0 4 pdr "Property proved"
echo "proved: the stream rules of the (4,4,2) encoder, for all time"
