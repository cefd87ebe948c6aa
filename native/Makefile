# The native core. A source's name ends in the instruction set that it is compiled for (see
# ISA_FLAGS); every other source is plain C11 for any CPU. Each test/*_test.c is a program.
BUILD ?= $(abspath ../build/native)
PREFIX ?= /usr/local
CFLAGS ?= -O2
AARCH64_CC ?= aarch64-linux-gnu-gcc
FUZZ_CC ?= clang
FUZZ_SECONDS ?= 300
VERSION := 0.1.0
SONAME := libgabidulin.so.0

FLAGS := -std=c11 -Wall -Wextra -Wno-psabi -fPIC -fvisibility=hidden -Iinclude -Isrc
AVX512 := -mavx512f -mavx512bw -mavx512vl
ISA_FLAGS_ssse3 := -mssse3
ISA_FLAGS_avx2 := -mavx2
ISA_FLAGS_avx2gfni := -mavx2 -mgfni
ISA_FLAGS_avx2pclmul := -mavx2 -mpclmul
ISA_FLAGS_avx2vpclmul := -mavx2 -mpclmul -mvpclmulqdq
ISA_FLAGS_avx512 := $(AVX512)
ISA_FLAGS_avx512gfni := $(AVX512) -mgfni
ISA_FLAGS_avx512vpclmul := $(AVX512) -mpclmul -mvpclmulqdq
ISA_FLAGS_neonpmull := -march=armv8-a+crypto
suffix_of = $(lastword $(subst _, ,$(basename $(notdir $1))))
isa_flags = $(ISA_FLAGS_$(call suffix_of,$1))

ALL_SOURCES := $(wildcard src/*.c src/*/*.c)
NEON_SOURCES := $(filter %_neon.c %_neonpmull.c,$(ALL_SOURCES))
X86_SOURCES := $(foreach f,$(filter-out $(NEON_SOURCES),$(ALL_SOURCES)),$(if $(call isa_flags,$f),$f))
PLAIN_SOURCES := $(filter-out $(X86_SOURCES) $(NEON_SOURCES),$(ALL_SOURCES))
TESTS := $(basename $(wildcard test/*_test.c))
TEST_SUPPORT := $(wildcard test/support/*.c)
C_FILES := $(wildcard include/*.h src/*.[ch] src/*/*.[ch] test/*.[ch] test/*/*.[ch] tools/*.[ch])

# A variant is one way to compile everything, in a folder of its own under BUILD. The emulated
# variants put SIMDe under every x86 source, and let it use this machine's AVX2 and PCLMULQDQ.
VARIANT ?= host
OUT := $(BUILD)$(if $(filter host,$(VARIANT)),,/$(VARIANT))
SANITIZE := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -DGABIDULIN_COMPACT
EMULATE = -DGABIDULIN_SIMDE $(HOST_VECTORS)
HOST_VECTORS := $(shell grep -qw avx2 /proc/cpuinfo 2>/dev/null && echo -mavx2 -mpclmul)
VARIANT_FLAGS_simde = -O1 -DGABIDULIN_COMPACT $(EMULATE)
VARIANT_FLAGS_sanitize = $(SANITIZE) $(EMULATE)
VARIANT_FLAGS_fuzz = $(SANITIZE) $(EMULATE) -fsanitize=fuzzer-no-link
VARIANT_FLAGS_small = -DGABIDULIN_SMALL -ffunction-sections -fdata-sections
VARIANT_FLAGS := $(VARIANT_FLAGS_$(VARIANT))
EMULATED := $(filter -DGABIDULIN_SIMDE,$(VARIANT_FLAGS))
COMPILER := $(if $(filter aarch64,$(VARIANT)),$(AARCH64_CC),$(if $(filter fuzz,$(VARIANT)),$(FUZZ_CC),$(CC)))
MACHINE := $(shell $(COMPILER) -dumpmachine)
WITHOUT_GFNI := $(findstring GABIDULIN_WITHOUT_GFNI,$(shell $(COMPILER) $(EMULATED) -dM -E src/cpu.h))
SOUND_X86_SOURCES := $(filter-out $(if $(WITHOUT_GFNI),%gfni.c),$(X86_SOURCES))
SOURCES := $(PLAIN_SOURCES) $(if $(EMULATED)$(filter x86_64%,$(MACHINE)),$(SOUND_X86_SOURCES)) \
           $(if $(filter aarch64%,$(MACHINE)),$(NEON_SOURCES))
# The small archive has the public calls, and the kernels that dispatch.c lists for it.
SMALL_KERNELS := $(patsubst %,src/isa/%.c,limbs_portable limbs_avx2pclmul pairs_avx2vpclmul word_neonpmull)
NOT_SMALL := $(filter-out $(SMALL_KERNELS),$(wildcard src/isa/*.c)) src/rows/% src/check/rows.c src/binding.c src/families.c
SOURCES := $(filter-out $(if $(filter small,$(VARIANT)),$(NOT_SMALL)),$(SOURCES))
OBJECTS := $(SOURCES:%.c=$(OUT)/obj/%.o)
SUPPORT_OBJECTS := $(TEST_SUPPORT:%.c=$(OUT)/obj/%.o)
variant = $(MAKE) --no-print-directory BUILD=$(BUILD) VARIANT=$1

.PHONY: lib lib-small archive test-small run-small lib-aarch64 lib-simde lib-faulty test test-sanitize test-vectors test-qemu run-vectors run-fuzz \
        test-compilers test-layers test-loading test-constant-time run-memcheck \
        lint format fuzz bench bench-checks bench-one-word tables install clean
.SECONDARY:

lib: $(OUT)/libgabidulin.so

lib-aarch64 lib-simde:
	+@$(call variant,$(@:lib-%=%)) lib

$(OUT)/obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(COMPILER) $(FLAGS) $(CFLAGS) $(VARIANT_FLAGS) $(call isa_flags,$(filter-out $(if $(EMULATED),$(X86_SOURCES)),$<)) \
	  $(if $(filter $(NEVER_RUN),$<),-O0 -DGABIDULIN_COMPACT) -MMD -MP -MT $@ -c $< -o $@

$(OUT)/libgabidulin.so: $(OBJECTS)
	$(COMPILER) -shared -Wl,-soname,$(SONAME) -Wl,-z,defs -Wl,-Bsymbolic $(LDFLAGS) $^ -o $@
	ln -sf libgabidulin.so $(OUT)/$(SONAME)

# These two gain up to 6% from it. The other kernels only grow.
$(OUT)/obj/src/isa/tower8_avx512gfni.o $(OUT)/obj/src/isa/tower16_avx512gfni.o: CFLAGS := $(CFLAGS:-O2=-O3)

lib-small:
	+@$(call variant,small) archive

archive: $(OUT)/libgabidulin.a

# One object, with nothing that gabidulin.h does not reach, and no other name that a program could meet.
$(OUT)/libgabidulin.a: $(OBJECTS)
	$(COMPILER) -r -nostdlib -Wl,--gc-sections,--gc-keep-exported $^ -o $(OUT)/gabidulin.o
	$(shell $(COMPILER) -print-prog-name=objcopy) --localize-hidden --strip-unneeded $(OUT)/gabidulin.o
	rm -f $@ && $(AR) rcs $@ $(OUT)/gabidulin.o

PROGRAMS := $(patsubst %.c,$(OUT)/%,$(filter-out test/loading.c test/small.c,$(wildcard test/*.c tools/*.c)))
$(PROGRAMS): $(OUT)/%: $(OUT)/obj/%.o $(SUPPORT_OBJECTS) $(OBJECTS)
	@mkdir -p $(@D)
	$(COMPILER) $(VARIANT_FLAGS) $(LINK_$(@F)) $(LDFLAGS) -pthread $^ -o $@

# Planted faults come between the library's objects when they are linked, so it holds none of them.
PLANTED := $(OUT)/obj/test/planted/faults.o
LINK_check_test := $(foreach f,builder_core $(basename $(notdir $(filter src/rows/rows_%,$(SOURCES)))),-Wl,--wrap=$f)
$(OUT)/test/check_test: $(PLANTED)

lib-faulty: $(OUT)/test/libfaulty.so

$(OUT)/test/libfaulty.so: $(PLANTED) $(OBJECTS)
	@mkdir -p $(@D)
	$(COMPILER) -shared $(LINK_check_test) $(LDFLAGS) $^ -o $@

# Each pair is an object and one whose symbol it uses. tsort fails on a circle, and names it.
test-layers: $(OBJECTS)
	@nm -A -g $^ | awk -F '[: ]+' '$$(NF - 1) == "U" { uses[$$1, $$NF]; next } { home[$$NF] = $$1 } \
	  END { for (u in uses) { split(u, p, SUBSEP); if (p[2] in home) print p[1], home[p[2]] } }' | tsort > /dev/null

test: $(TESTS:%=$(OUT)/%)
	@RUNNER='$(RUNNER)' sh test/run.sh $^

test-small:
	+@$(call variant,small) run-small

ON_ARCHIVE := $(patsubst %,$(OUT)/archived/%,small keys_test secrets_test)
LINK_small := -Wl,--wrap=calloc,--wrap=free
$(ON_ARCHIVE): $(OUT)/archived/%: $(OUT)/obj/test/%.o $(filter-out %/family_cases.o,$(SUPPORT_OBJECTS)) $(OUT)/libgabidulin.a
	@mkdir -p $(@D)
	$(COMPILER) $(LINK_$(@F)) $(LDFLAGS) -pthread $^ -o $@

run-small: $(ON_ARCHIVE)
	@RUNNER='$(RUNNER)' sh test/run.sh $^
	@size $(OUT)/gabidulin.o | awk 'NR == 2 { print $$4 " bytes of code and data"; exit $$4 > 240000 }'

test-sanitize:
	+@$(call variant,sanitize) test RUNNER='env GABIDULIN_TEST_BRIEF=1'

QEMU = env GABIDULIN_TEST_BRIEF=1 qemu-$1
test-qemu:
	+@$(call variant,host) test RUNNER='$(call QEMU,x86_64) -cpu Nehalem'
	+@$(call variant,host) test RUNNER='$(call QEMU,x86_64) -cpu Haswell,-pcid,-x2apic,-tsc-deadline,-hle,-invpcid,-rtm'
	+@$(call variant,aarch64) test RUNNER='$(call QEMU,aarch64) -L /usr/aarch64-linux-gnu'

# Each compiler builds the library as it ships, optimized. No CPU is needed to see two known faults
# of GFNI code: GCC 9 must emit none, and Clang must not broadcast a matrix from memory.
GCC9 ?= $(or $(shell command -v gcc-9),$(BUILD)/toolchain/bin/x86_64-conda-linux-gnu-gcc)
instructions = objdump -d $(BUILD)/$1/libgabidulin.so > $(BUILD)/$1/instructions.txt
test-compilers: $(GCC9)
	+@$(call variant,gcc9) CC=$(GCC9) test test-loading
	$(call instructions,gcc9) && ! grep -m 1 gf2p8 $(BUILD)/gcc9/instructions.txt
	+@$(call variant,gcc12) CC=gcc-12 test test-loading
	+@$(call variant,clang) CC=clang test test-loading
	$(call instructions,clang) && ! grep -m 1 'gf2p8affine.*{1to' $(BUILD)/clang/instructions.txt
	+@$(call variant,musl) CC=musl-gcc test test-loading

$(BUILD)/toolchain/bin/x86_64-conda-linux-gnu-gcc:
	@command -v micromamba >/dev/null || { echo 'Install gcc-9 or micromamba, or give GCC9=<file>'; exit 2; }
	micromamba create -q -y -p $(BUILD)/toolchain -c conda-forge gcc_linux-64=9

$(OUT)/loading: $(OUT)/obj/test/loading.o
	$(COMPILER) $(LDFLAGS) $^ -ldl -o $@

test-loading: $(OUT)/loading $(OUT)/libgabidulin.so
	$^

# The library as GCC and Clang optimize it, and then the emulated kernels for VPCLMULQDQ. Valgrind
# hides AVX-512, GFNI and VPCLMULQDQ from a program, so Clang need not optimize their sources.
test-constant-time:
	+@$(call variant,host) run-memcheck
	+@$(call variant,memcheck) CC=clang NEVER_RUN='%avx512.c %gfni.c %vpclmul.c' run-memcheck
	+@$(call variant,simde) run-memcheck

LINK_constant_time := -Wl,--wrap=linear_map_apply_evenly
run-memcheck: $(OUT)/test/constant_time
	@valgrind -q --error-limit=no --log-file=$(OUT)/memcheck.log $< || { cat $(OUT)/memcheck.log; exit 1; }

test-vectors:
	@test -d '$(VECTORS)' || { echo 'Give the folder of the vectors: VECTORS=<dir>'; exit 2; }
	+@$(call variant,host) run-vectors
	+@$(call variant,sanitize) run-vectors

run-vectors: $(OUT)/test/vectors
	$< $(patsubst %,'$(VECTORS)/%',conway.txt $(addsuffix .jsonl,binary wide generalized extension defaults rqc))

fuzz:
	+@$(call variant,fuzz) run-fuzz

LINK_interface_test := -Wl,--wrap=calloc
LINK_fuzz := -fsanitize=fuzzer
run-fuzz: $(OUT)/test/fuzz
	@mkdir -p $(OUT)/corpus
	$< -max_total_time=$(FUZZ_SECONDS) -len_control=0 -max_len=512 \
	  -artifact_prefix=$(OUT)/ $(OUT)/corpus

CODE ?= 16 16 8
bench: $(OUT)/tools/bench
	$< $(CODE)

LINK_check_cost := -Wl,--wrap=core_passes
bench-checks: $(OUT)/tools/check_cost
	$<

bench-one-word: $(OUT)/tools/one_word lib-small
	$<
	$(CC) $(FLAGS) $(CFLAGS) tools/one_word.c $(BUILD)/small/libgabidulin.a -o $(BUILD)/small/one_word
	$(BUILD)/small/one_word

tables: $(OUT)/tools/normal_bases
	$< > src/plan/normal_bases.h

# The sources in src/isa only combine headers, so a few that between them reach every one will do.
TIDIED := $(filter-out $(NEON_SOURCES) src/isa/%,$(filter %.c,$(C_FILES))) \
          $(patsubst %,src/isa/%.c,normal_portable polynomial16_avx512 tower_avx2gfni tower32_avx512gfni \
            limbs_portable limb_avx2pclmul pairs_avx2vpclmul sparse64_avx2vpclmul logarithms_portable)
lint: $(TIDIED:%=$(BUILD)/lint/%.ok)
	clang-format --dry-run --Werror $(C_FILES)

$(BUILD)/lint/%.ok: % $(filter %.h,$(C_FILES)) ../.clang-tidy
	clang-tidy --quiet $< -- $(FLAGS) $(call isa_flags,$<)
	@mkdir -p $(@D) && touch $@

format:
	clang-format -i $(C_FILES)

install: lib
	install -d '$(DESTDIR)$(PREFIX)/lib/pkgconfig' '$(DESTDIR)$(PREFIX)/include'
	install -m 644 include/gabidulin.h '$(DESTDIR)$(PREFIX)/include'
	install -m 755 $(OUT)/libgabidulin.so '$(DESTDIR)$(PREFIX)/lib/libgabidulin.so.$(VERSION)'
	ln -sf libgabidulin.so.$(VERSION) '$(DESTDIR)$(PREFIX)/lib/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(PREFIX)/lib/libgabidulin.so'
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@VERSION@|$(VERSION)|' gabidulin.pc.in \
	  > '$(DESTDIR)$(PREFIX)/lib/pkgconfig/gabidulin.pc'

clean:
	rm -rf $(BUILD)

-include $(wildcard $(OUT)/obj/*/*.d $(OUT)/obj/*/*/*.d)
