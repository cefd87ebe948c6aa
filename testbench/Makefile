# The checks of the Verilog. lint, formal and synth export their cores with the built launcher.
ROOT := $(abspath ..)
GABIDULIN ?= $(ROOT)/build/bin/gabidulin
OUT ?= $(ROOT)/build/rtl
SEED ?= 1

# Runs the tests of java/cosim whose names follow, with their slow parts.
JUNIT = $(ROOT)/scripts/junit java/cosim -q -DexcludedGroups=none -Dgabidulin.seed=$(SEED) -Dtest=

# One code for each branch of the generate blocks, and the two ends of the sizes.
LINT_CODES := "--m 8 --k 4" "--m 13 --n 12 --k 5 --s 3 --systematic" "--m 8 --k 7" \
  "--m 1 --k 1" "--m 32 --k 16" "--m 8 --k 4 --symbols-per-beat 8" "--m 8 --k 4 --radius 0" \
  "--m 13 --n 12 --k 5 --s 3 --symbols-per-beat 5 --output codeword --id-bits 4" \
  "--m 1 --k 1 --symbols-per-beat 1" "--m 8 --k 4 --erasures" "--m 2 --k 1 --erasures"

.PHONY: cosim faults formal synth lint format

cosim:
	$(JUNIT)LockStepTest,PipelinedCoresTest,StreamTimingTest

faults:
	$(JUNIT)PlantedFaultsTest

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
