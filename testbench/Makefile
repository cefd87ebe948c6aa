# The checks of the Verilog. All but faults export their cores with the built launcher.
ROOT := $(abspath ..)
GABIDULIN ?= $(ROOT)/build/bin/gabidulin
OUT ?= $(ROOT)/build/rtl
SEED ?= 1

# One code for each branch of the generate blocks, and the two ends of the sizes.
LINT_CODES := "--core serial --m 8 --k 4" "--core serial --m 13 --n 12 --k 5 --s 3 --systematic" \
  "--core serial --m 8 --k 7" "--core serial --m 1 --k 1" "--core serial --m 32 --k 16" \
  "--m 16 --k 8 --symbols-per-beat 16" "--m 8 --k 4 --radius 0" "--m 1 --k 1" \
  "--m 13 --n 12 --k 5 --s 3 --symbols-per-beat 5 --output codeword --id-bits 4" \
  "--core erasures --m 8 --k 4" "--core erasures --m 2 --k 1" "--core pairs --m 7 --k 3 --s 2"

.PHONY: cosim faults formal synth lint format

cosim:
	set -e; grep -v '^#' cosim.txt | while read -r flags; do \
	  echo "gabidulin cosim $$flags"; \
	  $(GABIDULIN) cosim $$flags --seed $(SEED) --out $(OUT)/waveforms; \
	done

faults:
	$(ROOT)/scripts/junit java/cosim -q -DexcludedGroups=none -Dtest=PlantedFaultsTest

formal:
	./formal.sh $(GABIDULIN) $(OUT)/formal

synth:
	./synth.sh $(GABIDULIN) $(OUT)/synth $(ROOT)/docs/hardware.md $(CORES)

lint:
	clang-format --dry-run --Werror harness.cpp
	set -e; for code in $(LINT_CODES); do \
	  $(GABIDULIN) rtl $$code --name core --out $(OUT)/lint --force >/dev/null; \
	  for role in decoder encoder; do \
	    verilator --lint-only -Wall --unroll-stmts 1 --default-language 1364-2005 \
	      -I$(OUT)/lint/rtl $(OUT)/lint/rtl/core_$$role.v; \
	  done; \
	done

format:
	clang-format -i harness.cpp
