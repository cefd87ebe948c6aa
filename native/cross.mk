# The shared library for every system that `make dist` ships, cross-built with `zig cc`.
#
#   make -f cross.mk libraries PLATFORMS='win32-x86-64 ...' [ZIG=<file>]
#
# A platform is named as JNA names it. BUILD/cross/jar holds the libraries as the engine's jar does.
TARGET_linux-x86-64 := x86_64-linux-gnu
TARGET_linux-aarch64 := aarch64-linux-gnu
TARGET_darwin-x86-64 := x86_64-macos.11.0
TARGET_darwin-aarch64 := aarch64-macos.11.0
TARGET_win32-x86-64 := x86_64-windows-gnu
ZIG ?= zig

FILE_linux := libgabidulin.so
FILE_darwin := libgabidulin.dylib
FILE_win32 := gabidulin.dll
# Two versions may share a process, and each must call its own functions. The other systems see to that.
BINDING_linux := -Wl,-Bsymbolic
system = $(firstword $(subst -, ,$(PLATFORM)))

ifdef PLATFORM
VARIANT := cross/$(PLATFORM)
override CC = $(ZIG) cc -target $(TARGET_$(PLATFORM)) -g0
override MACHINE := $(TARGET_$(PLATFORM))
# Zig's baseline CPU denies vectors of 512 bits, and it has names of its own for Arm's features.
override AVX512 := -mavx512f -mavx512bw -mavx512vl -mevex512
override ISA_FLAGS_neonpmull := -mcpu=baseline+aes
endif

include Makefile

.PHONY: libraries library
libraries:
	$(foreach p,$(PLATFORMS),$(if $(TARGET_$p),,$(error $p is no platform; see native/cross.mk)))
	rm -rf $(BUILD)/cross/jar
	+@for platform in $(PLATFORMS); do $(MAKE) -f cross.mk PLATFORM=$$platform library || exit; done

library: $(OUT)/linked/$(FILE_$(system))
	install -D -m 644 -t $(BUILD)/cross/jar/org/gabidulin/engine/$(PLATFORM) $<

$(OUT)/linked/$(FILE_$(system)): $(OBJECTS) cross.mk
	@mkdir -p $(@D)
	$(CC) -shared -s $(BINDING_$(system)) $(OBJECTS) -o $@
