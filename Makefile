# `make help` lists the targets. Each installs the Debian packages that it needs, unless
# GABIDULIN_NO_INSTALL=1 is in the environment or on the command line.
PREFIX ?= /usr/local
# SHARED/vectors holds the vectors that other implementations made.
SHARED ?= $(abspath ../shared)
# The releases, the oldest first.
RELEASES ?= 1cb1c87 f114737
FUZZ_SECONDS ?= 300
CODE ?= 16 16 8
# The systems for which `make dist` cross-builds the native core, by JNA's names.
PLATFORMS ?= linux-x86-64 linux-aarch64 darwin-x86-64 darwin-aarch64 win32-x86-64

VERSION := $(shell sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)
JAVA := $(if $(JAVA_HOME),$(JAVA_HOME)/bin/)java --enable-native-access=ALL-UNNAMED
MVN := mvn -B --no-transfer-progress
NATIVE := $(MAKE) -s -j$(shell getconf _NPROCESSORS_ONLN) -C native
HARDWARE := $(MAKE) -s -C testbench
BENCH := $(JAVA) -Djava.awt.headless=true -cp java/bench/target/benchmarks.jar
SOURCES := pom.xml $(shell find java native rtl testbench -name target -prune -o -type f -print)
SCRIPTS = $(shell grep -rlE '^\#!/(usr/)?bin/(env )?(ba)?sh' .ci scripts java/*/src native testbench)
PYTHON_TOOLS := build/python/tools/bin
DIST := build/dist/gabidulin-$(VERSION)
JUNIT := scripts/junit
VECTORS_TEST := $(JUNIT) java/cli -DexcludedGroups= -Dgroups=vectors -Dgabidulin.vectors=$(SHARED)/vectors
# The yardstick is written for x86-64. Elsewhere the tables of words have no ratios.
YARDSTICK := $(if $(filter x86_64,$(shell uname -m)),build/bench/yardstick)
RLNC := $(if $(shell command -v micromamba),build/bench/rlnc)
EMULATED := -Dgabidulin.emulated=true -Dgabidulin.library=$(CURDIR)/build/native/simde/libgabidulin.so

.PHONY: all demo test test-emulated test-constant-time test-compilers test-vectors test-large test-install bench jmh cosim faults formal synth fuzz \
        test-python test-sage test-python-install test-windows wheel lint format compat install dist clean help
.NOTPARALLEL:

all: build/built ## Build everything; the launcher is build/bin/gabidulin

build/built: $(SOURCES)
	@scripts/require build
	$(MVN) -q package -Dmaven.test.skip
	@touch $@

demo: all ## Damage words and packets, repair them, and show each engine's speed
	@$(BENCH) org.gabidulin.bench.demo.Demo

test: ## Run the C and Java tests, the quick co-simulation and the docs' examples
	@scripts/require build fonts rtl network
	$(NATIVE) test-layers test test-small
	$(MVN) package
	@touch build/built

test-emulated: ## Test the paths that this CPU lacks (SIMDe, qemu), and under ASan and UBSan
	@scripts/require build simde cross
	$(NATIVE) lib-simde test-sanitize
	$(NATIVE) test-qemu
	$(JUNIT) java/engine -Dtest='*Agreement*,Steps*,Buffers*' $(EMULATED)

test-constant-time: ## Check under Valgrind that no branch or address depends on a secret
	@scripts/require build simde memcheck
	$(NATIVE) test-constant-time

test-compilers: ## Run the C tests as GCC 9, GCC 12 and Clang build them, and under musl
	@scripts/require build compilers
	$(NATIVE) test-compilers

test-vectors: ## Run the vectors in SHARED/vectors on every engine, emulated ones included
ifeq ($(wildcard $(SHARED)/vectors),)
	@echo 'Skipped the vectors: there is no $(SHARED)/vectors.'
else
	@scripts/require build simde rtl
	$(NATIVE) lib-simde test-vectors VECTORS=$(SHARED)/vectors
	$(VECTORS_TEST)
	$(VECTORS_TEST) -Dtest='SharedVectorsTest#every*' $(EMULATED)
endif

test-large: all ## Run the tests that take minutes: large files, UDP relays, every wide field
	$(JUNIT) java/packets -DexcludedGroups= -Dgroups=slow
	$(JUNIT) java/engine -DexcludedGroups= -Dtest=MemoryTest
	@scripts/require rtl
	$(JUNIT) java/cosim -DexcludedGroups= -Dgroups=slow -Dtest='!PlantedFaultsTest'
	scripts/packets-large.sh

test-install: ## Install the last commit in each documented way, and decode a word with each
	@scripts/require build install
	scripts/test-install

test-python: all ## Test the Python package and docs/python.md, and run Ruff and mypy
	@scripts/python-tools tools
	$(PYTHON_TOOLS)/ruff check
	$(PYTHON_TOOLS)/ruff format --check python
	$(PYTHON_TOOLS)/mypy
	$(PYTHON_TOOLS)/pytest -q

test-sage: all ## Test the Python package inside Sage, which it installs with micromamba
	@scripts/python-tools sage
	PATH='$(CURDIR)/build/python/sage/bin':$$PATH python -m pytest -q python/sage_tests

test-python-install: wheel ## Install the wheel, and the last commit by its git URL, and decode with each
	scripts/test-python-install

test-windows: dist ## Run the vectors, protect and recover with the Windows library, under Wine
	@scripts/require windows
	@scripts/cross-tools jdk
	scripts/test-windows $(DIST).tar.gz $(SHARED)/vectors

bench: all $(RLNC) $(YARDSTICK) ## Measure, and rewrite docs/performance.md; TABLES="decoding packets" picks some
	@scripts/require fonts peers
	@scripts/python-tools tools
	@$(NATIVE) $(CURDIR)/build/native/tools/survey
	@$(BENCH) -Drounds=$(ROUNDS) org.gabidulin.bench.report.Report . $(TABLES)

jmh: all ## Compare the Java engine with the native ones on one code, such as CODE="24 24 12"
	@$(BENCH) org.gabidulin.bench.report.Comparison '$(CODE)'

build/bench/yardstick: java/bench/src/main/c/yardstick.c
	@mkdir -p $(@D)
	$(CC) -O3 -march=native -o $@ $<

# Debian 12's ISA-L is too old to use GFNI. Without micromamba, the tables of packets have no ratios.
build/bench/isa-l:
	@test -z "$$GABIDULIN_NO_INSTALL" || { echo '$@ is missing. Make it with: make GABIDULIN_NO_INSTALL= $@'; exit 2; }
	micromamba create -q -y -p $(CURDIR)/$@ -c conda-forge 'isa-l>=2.31'

build/bench/rlnc: java/bench/src/main/c/rlnc.c | build/bench/isa-l
	$(CC) -O2 -Ibuild/bench/isa-l/include -o $@ $< -Lbuild/bench/isa-l/lib -Wl,-rpath,'$$ORIGIN/isa-l/lib' -lisal

cosim: all ## Compare the Verilog with the Java model, step by step
	@scripts/require rtl
	$(HARDWARE) cosim

faults: ## Plant faults in the Verilog, and check that co-simulation and the exported testbench catch each
	@scripts/require build rtl
	$(HARDWARE) faults

formal: all ## Prove the multiplier, the stream rules and a whole small decoder
	@scripts/require synth
	$(HARDWARE) formal

synth: all ## Route the cores on an ECP5, and rewrite the table in docs/hardware.md; CORES="8-b8" picks some
	@scripts/require synth
	$(HARDWARE) synth

fuzz: all ## Fuzz the C interface and the parsers, each for FUZZ_SECONDS
	@scripts/require simde fuzz
	$(NATIVE) fuzz FUZZ_SECONDS=$(FUZZ_SECONDS)
	FUZZ_SECONDS=$(FUZZ_SECONDS) scripts/fuzz-java

lint: all ## Spotless, Error Prone, NullAway, Javadoc, clang-format, clang-tidy, Verilator, ShellCheck
	@scripts/require rtl simde lint
	$(MVN) -q -Plint -Dexec.skip spotless:check test-compile
	$(MVN) -q verify -Dmaven.test.skip
	$(NATIVE) lint
	$(HARDWARE) lint
	shellcheck $(SCRIPTS)

format: ## Format the Java, C, C++ and Python
	@scripts/require build lint
	$(MVN) -q spotless:apply
	$(NATIVE) format
	$(HARDWARE) format
	@scripts/python-tools tools
	$(PYTHON_TOOLS)/ruff format python

compat: all ## Open each release's golden files, and run the examples of the last one's manual
	@scripts/require fonts rtl
	scripts/compat $(RELEASES)

install: all ## Install the command, the C library and the RTL under PREFIX
	scripts/install '$(DESTDIR)$(PREFIX)'
	$(NATIVE) install PREFIX='$(abspath $(PREFIX))' DESTDIR='$(DESTDIR)'

wheel: all ## Make a wheel in build/dist, with this machine's native core alone
	@scripts/python-tools tools
	rm -f build/dist/*.whl
	$(PYTHON_TOOLS)/python -m hatchling build -t wheel -d build/dist

dist: all ## Make an archive and a wheel in build/dist, with the native core for each of PLATFORMS
	@scripts/python-tools tools
	rm -rf $(DIST) build/dist/*.whl
	mkdir -p $(DIST)
	cp -R build/bin build/lib build/share docs scripts/simulate-slurm README.md LICENSE $(DIST)
	cp java/cli/src/main/sh/gabidulin.cmd $(DIST)/bin
ifneq ($(PLATFORMS),)
	@$(if $(ZIG),,scripts/cross-tools zig)
	$(NATIVE) -f cross.mk libraries PLATFORMS='$(PLATFORMS)' ZIG='$(or $(ZIG),$(CURDIR)/build/cross/zig/bin/zig)'
	$(if $(JAVA_HOME),$(JAVA_HOME)/bin/)jar -uf $(DIST)/lib/gabidulin-engine-$(VERSION).jar -C build/native/cross/jar org
endif
	tar -C build/dist --owner=0 --group=0 -czf $(DIST).tar.gz $(notdir $(DIST))
	GABIDULIN_JARS=$(DIST)/lib $(PYTHON_TOOLS)/python -m hatchling build -t wheel -d build/dist

clean: ## Remove all that was built
	rm -rf build target java/*/target

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-14s %s\n", $$1, $$2 }' Makefile
	@echo 'Targets install the Debian packages that they lack. GABIDULIN_NO_INSTALL=1 stops that.'
