# Twins of tf2m-fuzz and the engines' programs in $(BUILD)/faulty/, with the faults of faults.c.
# They are linked in the build directories of the real ones, from the same objects.
FAULTS := $(BUILD)/obj/tests/fuzz/driver/faults.o
WRAPPED := fast_find_trail fast_solve fast_set_edge verify_certificate lines_open theorem_parts \
  fast_open certificate_read read_instance write_text graph_for_parts
WRAP_FAULTS := $(WRAPPED:%=-Wl,--wrap=%)
TWIN_CLOCK := $(BUILD)/obj/tests/fuzz/driver/clock.o
WRAP_CLOCK := -Wl,--wrap=clock_gettime,--wrap=poll,--wrap=process_wait,--wrap=ref_brute_force

$(BUILD)/faulty-driver: $(DRIVER_OBJECTS) $(FUZZ_OBJECTS) $(LIBRARY_OBJECTS) $(FAULTS) $(TWIN_CLOCK)
	$(call announce,LINK)
	$(Q)$(LINK) $^ $(WRAP_FAULTS) $(WRAP_CLOCK) -lsqlite3 $(FUZZ_LIBS) $(LIBS) -o $@

$(BUILD)/faulty-target: $(call engine-objects,entry $(ENGINE_PARTS)) $(FUZZ_OBJECTS) \
  $(LIBRARY_OBJECTS) $(FAULTS)
	$(call announce,LINK)
	$(Q)$(LINK) $^ $(WRAP_FAULTS) -fsanitize=fuzzer $(FUZZ_LIBS) $(LIBS) -o $@

.PHONY: faulty-fuzzers
faulty-fuzzers: all-fuzzers
	@$(MAKE) $(addprefix $(BUILD)/fuzz/libfuzzer/faulty-,driver target) $(LIBFUZZER_SETTINGS) \
	  BUILD=$(BUILD)/fuzz/libfuzzer $(FUZZ_LINKING) ENGINE_PARTS=libfuzzer_mutator
	@AFL_QUIET=1 $(MAKE) $(BUILD)/fuzz/afl/faulty-target $(AFL_SETTINGS) \
	  BUILD=$(BUILD)/fuzz/afl $(FUZZ_LINKING)
	@mkdir -p $(addprefix $(BUILD)/faulty/fuzz/,libfuzzer afl)
	@cd $(BUILD) && ln -f fuzz/libfuzzer/faulty-driver faulty/tf2m-fuzz && \
	  for engine in libfuzzer afl; do \
	    ln -f fuzz/$$engine/faulty-target faulty/fuzz/$$engine/target || exit; done && \
	  ln -f fuzz/afl/mutator.so faulty/fuzz/afl/

DRIVER_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/fuzz/driver/*_test.c))
$(DRIVER_TESTS): $(filter-out %/main.o,$(DRIVER_OBJECTS)) $(FUZZ_OBJECTS)
$(DRIVER_TESTS): LDLIBS += -lsqlite3 $(FUZZ_LIBS)

SYSTEM_SCRIPTS += $(call files-below,tests/fuzz,%_test.sh)
SYSTEM_NEEDS += faulty-fuzzers
TEST_PACKAGES += $(FUZZER_PACKAGES) sqlite3 zip unzip python3 cmark-gfm chromium
