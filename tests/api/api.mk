# The tests of the public library share a fixture, and one of them stands in for the allocator.
LIBRARY_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/api/*_test.c))
$(LIBRARY_TESTS) $(BUILD)/tests/core/model_test: $(BUILD)/obj/tests/api/fixture.o
$(BUILD)/tests/api/allocation_test: LDLIBS += \
  -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=strdup,--wrap=free
TEST_PACKAGES += g++
