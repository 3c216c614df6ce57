# The fuzz targets: one program for each engine or sanitizer, which holds them all. Each is built
# by a second make in a directory of its own, with the usual rules and other flags.

# What any program that runs the checks links, beside the library.
FUZZ_OBJECTS := $(call objects-below,fuzz/case fuzz/hooks fuzz/checks fuzz/targets fuzz/mutator) \
  $(filter-out %/main.o,$(CLI_OBJECTS))
HOOKED := team_start team_stop team_size team_run array_new array_zeroed \
  array_resize array_reserve __asan_memset __asan_memcpy __asan_memmove optional_library_close read
ORACLE_LIBS := -lgmp -ljansson -lcsv -lexpat -lcgraph -lglpk
FUZZ_LIBS = $(HOOKED:%=-Wl,--wrap=%) $(ORACLE_LIBS)
ORACLE_PACKAGES := libgmp-dev libjansson-dev libcsv-dev libexpat1-dev libgraphviz-dev libglpk-dev \
  libutf8proc-dev
FUZZER_PACKAGES := clang libclang-rt-dev lld llvm afl++ libsqlite3-dev $(ORACLE_PACKAGES)
LINT_PACKAGES += $(ORACLE_PACKAGES)

CLANG ?= clang
AFL_CLANG ?= afl-clang-fast
# A checking build: see fast/run/invariant.h.
FUZZ_DEBUG := -DTF2M_CHECKING -O1 -gline-tables-only -fno-omit-frame-pointer
# To narrow a sum of weights is no undefined behaviour, but it is an overflow all the same.
FUZZ_SANITIZE := $(FUZZ_DEBUG) -fsanitize=address,undefined,implicit-signed-integer-truncation \
  -fno-sanitize-recover=all

# Engines are guided by the coverage of the library and the commands, and not of the checks.
# The mutator knows the readers' syntax, so tracing comparisons would only slow them down.
# How long ref enumerates would tell them only that an input is slow. Audits are checks.
ENUMERATORS := $(patsubst %,$(BUILD)/obj/ref/%.o,enumeration feasible_set brute_force)
GUIDED := $(filter-out $(ENUMERATORS) %/audit.o,$(LIBRARY_OBJECTS)) $(BUILD)/obj/program/escape.o \
  $(filter-out $(call objects-below,cli/families),$(call objects-below,cli program/drawing))
$(GUIDED): private COMPILE += $(GUIDANCE)
$(ENUMERATORS): private COMPILE += $(if $(findstring coverage-mapping,$(GUIDANCE)),$(GUIDANCE))
$(filter-out $(GUIDED),$(FUZZ_OBJECTS)): export AFL_NOOPT := 1

# MemorySanitizer cannot see what other people's libraries write, so it trusts the files that call them.
$(call objects-below,fuzz/checks/exact fuzz/checks/output): private COMPILE += \
  $(if $(findstring sanitize=memory,$(CFLAGS)),-fsanitize-ignorelist=fuzz/checks/foreign.ignorelist)

FUZZ_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/fuzz/*_test.c))
$(FUZZ_TESTS) $(BUILD)/survey: $(FUZZ_OBJECTS) $(LIBRARY_OBJECTS)
$(FUZZ_TESTS): LDLIBS += $(FUZZ_LIBS)

engine-objects = $(1:%=$(BUILD)/obj/fuzz/engines/%.o)
$(BUILD)/target: $(call engine-objects,entry $(ENGINE_PARTS)) $(FUZZ_OBJECTS) $(LIBRARY_OBJECTS)
	$(call announce,LINK)
	$(Q)$(or $(ENGINE_LINK),$(LINK)) $^ $(ENGINE_LIBS) $(FUZZ_LIBS) $(LIBS) -o $@

$(BUILD)/fuzz/afl/mutator.so: $(call engine-objects,afl_mutator) $(FUZZ_OBJECTS) $(LIBRARY_OBJECTS)
	$(call announce,LINK)
	$(Q)$(LINK) -shared $^ $(FUZZ_LIBS) $(LIBS) -o $@

# A program at a random address may land in AddressSanitizer's heap where vm.mmap_rnd_bits is 32.
FUZZ_LINKING := LDFLAGS='-fuse-ld=lld -no-pie'

# $(MAKE) $(call variant,NAME) SETTINGS builds $(BUILD)/fuzz/NAME/target.
variant = $(BUILD)/fuzz/$(1)/target BUILD=$(BUILD)/fuzz/$(1) $(FUZZ_LINKING)

.PHONY: fuzzers all-fuzzers fuzzer-libfuzzer fuzzer-afl fuzzer-msan fuzzer-thread
fuzzers:
	@$(call install-packages,$(FUZZER_PACKAGES))
	@$(MAKE) $(PARALLEL) all-fuzzers
all-fuzzers: $(BUILD)/tf2m-fuzz fuzzer-libfuzzer fuzzer-afl fuzzer-msan fuzzer-thread

# For fuzz/hooks/work.c. They are only compiled in, so no profile is written.
COUNTERS := -fprofile-instr-generate $(foreach name,strcspn memchr memmem,-D$(name)=metered_$(name))

# tf2m-fuzz is linked from these objects too.
LIBFUZZER_SETTINGS = CC=$(CLANG) CFLAGS='$(FUZZ_SANITIZE)' \
  GUIDANCE='-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth $(COUNTERS)'
fuzzer-libfuzzer:
	@$(MAKE) $(call variant,libfuzzer) $(LIBFUZZER_SETTINGS) \
	  ENGINE_PARTS=libfuzzer_mutator ENGINE_LIBS=-fsanitize=fuzzer

AFL_SETTINGS = CC=$(AFL_CLANG) CFLAGS='$(FUZZ_SANITIZE)' GUIDANCE='$(COUNTERS)'
fuzzer-afl: $(BUILD)/fuzz/afl/mutator.so
	@AFL_QUIET=1 $(MAKE) $(call variant,afl) $(AFL_SETTINGS) ENGINE_LIBS=-fsanitize=fuzzer

fuzzer-msan:
	@$(MAKE) $(call variant,msan) CC=$(CLANG) CFLAGS='$(FUZZ_DEBUG) -fsanitize=memory' \
	  ENGINE_PARTS='replay msan_zlib' ENGINE_LIBS=-Wl,--wrap=inflate,--wrap=deflate

# libFuzzer's counters would race, so they guide it only in code that the main thread runs.
$(BUILD)/obj/fuzz/case/recipe.o: private COMPILE += $(RECIPE_GUIDANCE)
fuzzer-thread:
	@$(MAKE) $(call variant,thread) CC=$(CLANG) CFLAGS='$(FUZZ_DEBUG) -fsanitize=thread' \
	  RECIPE_GUIDANCE=-fsanitize=fuzzer-no-link ENGINE_PARTS=libfuzzer_mutator ENGINE_LIBS=-fsanitize=fuzzer
