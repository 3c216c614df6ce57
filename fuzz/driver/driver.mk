# tf2m-fuzz, and the targets that run campaigns with it.
DRIVER_OBJECTS := $(call objects-below,fuzz/driver) $(DB_OBJECTS)

# tf2m-fuzz replays inputs in forks of itself. It is linked from the objects of the libFuzzer
# program, so it runs the very code that failed, and a change is compiled once for both.
$(BUILD)/tf2m-fuzz: fuzzer-libfuzzer
	@$(MAKE) $(BUILD)/fuzz/libfuzzer/driver BUILD=$(BUILD)/fuzz/libfuzzer $(FUZZ_LINKING) \
	  $(LIBFUZZER_SETTINGS)
	@[ $@ -ef $(BUILD)/fuzz/libfuzzer/driver ] || ln -f $(BUILD)/fuzz/libfuzzer/driver $@

.SECONDEXPANSION:
$(BUILD)/driver: $(DRIVER_OBJECTS) $$(FUZZ_OBJECTS) $(LIBRARY_OBJECTS)
	$(call announce,LINK)
	$(Q)$(LINK) $^ -lsqlite3 $(FUZZ_LIBS) $(LIBS) -o $@

COMMIT = $(or $(if $(wildcard .git),$(shell git describe --always --dirty 2>/dev/null)),$(VERSION))
$(BUILD)/commit.settings: FORCE
	$(call record,$(COMMIT))
$(BUILD)/obj/fuzz/driver/commit.o: $(BUILD)/commit.settings
$(BUILD)/obj/fuzz/driver/commit.o: private COMPILE += -DTF2M_COMMIT='"$(COMMIT)"'

# make fuzz [TIME=60] [ENGINE=libfuzzer|afl] [JOBS=n] [DB=FILE] [TARGET=NAME] [SEED=S]
#   [FAIL_ON=new] [REVISION=REV]
# These names are common in an environment, so only the command line sets them.
TIME = 60
ENGINE = libfuzzer
JOBS = $(CORES)
DB = $(BUILD)/failures.db
TARGET =
SEED =
FAIL_ON = any
REVISION =
DRIVER_PACKAGES = $(filter-out afl++,$(FUZZER_PACKAGES))
quoted = '$(subst ','\'',$(1))'
CAMPAIGN = $(BUILD)/tf2m-fuzz run --db $(call quoted,$(DB)) --seeds corpus --corpus $(BUILD)/corpus

.PHONY: fuzz fuzz-short install-fuzz uninstall-fuzz
fuzz:
	$(if $(filter libfuzzer afl,$(ENGINE)),,$(error ENGINE is libfuzzer or afl, not "$(ENGINE)"))
	@$(call install-packages,$(if $(filter afl,$(ENGINE)),$(FUZZER_PACKAGES),$(DRIVER_PACKAGES)))
	@$(MAKE) $(PARALLEL) $(BUILD)/tf2m-fuzz fuzzer-$(ENGINE) fuzzer-msan fuzzer-thread
	$(CAMPAIGN) --time $(TIME) --engine $(ENGINE) --jobs $(JOBS)$(TARGET:%= --target %)$(SEED:%= --seed %) \
	  --fail-on $(FAIL_ON)$(if $(REVISION), --revision $(call quoted,$(REVISION)))

RUN_STEPS += fuzz-short
RUN_NEEDS += $(BUILD)/tf2m-fuzz
RUN_PACKAGES += $(DRIVER_PACKAGES)
fuzz-short: $(BUILD)/tf2m-fuzz
	@printf '\nFive seconds of fuzzing compare the solvers on random graphs.\n'
	@$(CAMPAIGN) --time 5 --target solvers

PARTS_DIRECTORY = $(DESTDIR)$(BINDIR)/../libexec/tf2m
install-fuzz:
	$(Q)install -D $(BUILD)/tf2m-fuzz "$(DESTDIR)$(BINDIR)/tf2m-fuzz"
	$(Q)for part in libfuzzer/target afl/target afl/mutator.so msan/target thread/target; do \
	  [ ! -e $(BUILD)/fuzz/$$part ] || \
	  install -D $(BUILD)/fuzz/$$part "$(PARTS_DIRECTORY)/fuzz/$$part" || exit; done
	$(Q)for seeds in corpus/*/; do \
	  install -D -m 644 -t "$(PARTS_DIRECTORY)/$$seeds" "$$seeds"* || exit; done

uninstall-fuzz:
	$(Q)rm -rf "$(DESTDIR)$(BINDIR)/tf2m-fuzz" "$(PARTS_DIRECTORY)"
