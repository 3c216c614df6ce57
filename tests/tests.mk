# make test [ONLY=WORDS] [VARIANTS=plain|sanitize]. Other .mk files add to these lists:
#   TEST_SOURCES     cmocka programs, linked with the library's objects and tests/support/
#   TEST_SCRIPTS     shell tests
#   TEST_NEEDS       what those scripts run
#   SYSTEM_SCRIPTS   shell tests that run once, with no sanitized twin
#   SYSTEM_NEEDS     what those run, such as the fuzzers
#   TEST_PACKAGES    Debian packages
# A program gets more objects as prerequisites, and more link flags in its own LDLIBS.
TEST_SOURCES += $(call files-below,tests,%_test.c)
TEST_SCRIPTS += $(wildcard tests/cli/*_test.sh)
TEST_NEEDS += $(BUILD)/tf2m
SYSTEM_SCRIPTS += $(wildcard tests/system/*_test.sh)
TEST_PACKAGES += libcmocka-dev jq bsdutils coinor-cbc graphviz libxml2-utils strace

VARIANTS ?= plain sanitize
SANITIZE_CFLAGS := -DTF2M_CHECKING -O1 -g -fno-omit-frame-pointer -fsanitize=address,undefined \
  -fno-sanitize-recover=all
SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/support/*.c))
TEST_PROGRAMS := $(sort $(TEST_SOURCES:%.c=$(BUILD)/%))

# The paths that contain one of the words of ONLY.
chosen = $(sort $(if $(ONLY),$(foreach word,$(ONLY),$(foreach path,$(1), \
  $(if $(findstring $(word),$(path)),$(path)))),$(1)))
CHOSEN_PROGRAMS := $(basename $(call chosen,$(TEST_SOURCES)))
CHOSEN_SCRIPTS := $(call chosen,$(TEST_SCRIPTS))
CHOSEN_SYSTEM := $(call chosen,$(SYSTEM_SCRIPTS))

# Each test is BUILD_DIRECTORY:PATH. The slowest start first.
variant-tests = $(addprefix $(1):,$(CHOSEN_PROGRAMS) $(CHOSEN_SCRIPTS))
TESTS := $(addprefix $(BUILD):,$(CHOSEN_SYSTEM)) \
  $(if $(filter sanitize,$(VARIANTS)),$(call variant-tests,$(BUILD)/sanitize)) \
  $(if $(filter plain,$(VARIANTS)),$(call variant-tests,$(BUILD)))

$(TEST_PROGRAMS): $(BUILD)/%: $(BUILD)/obj/%.o $(SUPPORT_OBJECTS) $(LIBRARY_OBJECTS)
	$(call announce,LINK)
	$(Q)$(LINK) $(filter %.o,$^) $(LDLIBS) -lcmocka $(LIBS) -o $@

.PHONY: test variant-needs system-needs
variant-needs: $(CHOSEN_PROGRAMS:%=$(BUILD)/%) $(if $(CHOSEN_SCRIPTS),$(TEST_NEEDS))
	@:
system-needs: $(if $(CHOSEN_SYSTEM),all $(SYSTEM_NEEDS))
	@:

test:
	@$(call install-packages,$(TEST_PACKAGES))
	@$(MAKE) $(PARALLEL) system-needs $(if $(filter plain,$(VARIANTS)),variant-needs)
ifneq ($(filter sanitize,$(VARIANTS)),)
	@$(MAKE) $(PARALLEL) variant-needs BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE_CFLAGS)'
endif
	@tests/run.sh $(CORES) $(TESTS)
