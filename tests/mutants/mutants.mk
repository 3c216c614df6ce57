# make mutants [FAULT='NAME...'] [ENGINE=libfuzzer|afl] [JOBS=N]
# make mutants GENERATED=N [SEED=S] [FAULT='NUMBER...'] [TIME=120] [JOBS=N]
SYSTEM_SCRIPTS += tests/mutants/faults_test.sh
TEST_PACKAGES += python3

# ENGINE and JOBS count only when given, since `make fuzz` has other defaults for them.
given = $(if $(filter command% environment,$(origin $(1))),$($(1)),$(2))

.PHONY: mutants
mutants:
	@$(call install-packages,$(FUZZER_PACKAGES))
ifdef GENERATED
	@$(call install-packages,python3)
	@$(MAKE) $(PARALLEL) $(BUILD)/tf2m-fuzz
	@tests/mutants/generated.py $(BUILD) $(call given,JOBS,$(CORES)) $(call given,TIME,120) \
	  $(GENERATED) $(or $(SEED),1) $(FAULT)
else
	@$(MAKE) $(PARALLEL) $(BUILD)/tf2m-fuzz fuzzer-libfuzzer fuzzer-afl
	@tests/mutants/run.sh $(BUILD) $(call given,JOBS,$(CORES)) \
	  '$(call given,ENGINE,libfuzzer afl)' $(FAULT)
endif
