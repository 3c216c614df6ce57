# The fuzz targets: one program for each engine or sanitizer, which holds them all. Each is built
# by a second make in a directory of its own, with the usual rules and other flags.

# What any program that runs the checks links, beside the library.
FUZZ_OBJECTS := $(call objects-below,fuzz/case fuzz/checks fuzz/targets fuzz/mutator) \
  $(patsubst %,$(BUILD)/obj/program/%.o,messages random signals text)
FUZZER_PACKAGES := clang libclang-rt-dev lld llvm afl++ libsqlite3-dev

CLANG ?= clang
AFL_CLANG ?= afl-clang-fast
FUZZ_DEBUG := -O1 -gline-tables-only -fno-omit-frame-pointer
# To narrow a sum of weights is no undefined behaviour, but it is an overflow all the same.
FUZZ_SANITIZE := $(FUZZ_DEBUG) -fsanitize=address,undefined,implicit-signed-integer-truncation \
  -fno-sanitize-recover=all

# Engines are guided by the coverage of the library alone, and not by that of the checks. The mutator
# knows the readers' syntax, so tracing comparisons would only slow them down.
$(LIBRARY_OBJECTS): private COMPILE += $(GUIDANCE)
$(FUZZ_OBJECTS): export AFL_NOOPT := 1

FUZZ_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/fuzz/*_test.c))
$(FUZZ_TESTS) $(BUILD)/survey: $(FUZZ_OBJECTS) $(LIBRARY_OBJECTS)

engine-objects = $(1:%=$(BUILD)/obj/fuzz/engines/%.o)
$(BUILD)/target: $(call engine-objects,entry $(ENGINE_PARTS)) $(FUZZ_OBJECTS) $(LIBRARY_OBJECTS)
	$(call announce,LINK)
	$(Q)$(or $(ENGINE_LINK),$(LINK)) $^ $(ENGINE_LIBS) $(LIBS) -o $@

$(BUILD)/fuzz/afl/mutator.so: $(call engine-objects,afl_mutator) $(FUZZ_OBJECTS) $(LIBRARY_OBJECTS)
	$(call announce,LINK)
	$(Q)$(LINK) -shared $^ $(LIBS) -o $@

# $(MAKE) $(call variant,NAME) SETTINGS builds $(BUILD)/fuzz/NAME/target.
variant = $(BUILD)/fuzz/$(1)/target BUILD=$(BUILD)/fuzz/$(1) LDFLAGS=-fuse-ld=lld

.PHONY: fuzzers all-fuzzers fuzzer-libfuzzer fuzzer-afl fuzzer-msan
fuzzers:
	@$(call install-packages,$(FUZZER_PACKAGES))
	@$(MAKE) $(PARALLEL) all-fuzzers
all-fuzzers: $(BUILD)/tf2m-fuzz fuzzer-libfuzzer fuzzer-afl fuzzer-msan

# tf2m-fuzz is linked from these objects too.
LIBFUZZER_SETTINGS = CC=$(CLANG) CFLAGS='$(FUZZ_SANITIZE)' \
  GUIDANCE='-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp'
fuzzer-libfuzzer:
	@$(MAKE) $(call variant,libfuzzer) $(LIBFUZZER_SETTINGS) \
	  ENGINE_PARTS=libfuzzer_mutator ENGINE_LIBS=-fsanitize=fuzzer

AFL_SETTINGS = CC=$(AFL_CLANG) CFLAGS='$(FUZZ_SANITIZE)'
fuzzer-afl: $(BUILD)/fuzz/afl/mutator.so
	@AFL_QUIET=1 $(MAKE) $(call variant,afl) $(AFL_SETTINGS) ENGINE_LIBS=-fsanitize=fuzzer

fuzzer-msan:
	@$(MAKE) $(call variant,msan) CC=$(CLANG) CFLAGS='$(FUZZ_DEBUG) -fsanitize=memory' \
	  ENGINE_PARTS='replay msan_zlib' ENGINE_LIBS=-Wl,--wrap=inflate,--wrap=deflate
