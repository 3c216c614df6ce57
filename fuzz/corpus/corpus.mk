# make coverage and make prune-corpus.
SURVEY := $(BUILD)/fuzz/coverage/survey
SURVEY_WRAPS := malloc calloc realloc pthread_create pthread_join check_output

$(BUILD)/survey: $(BUILD)/obj/fuzz/corpus/survey.o $(BUILD)/obj/fuzz/corpus/refusals.o
	$(call announce,LINK)
	$(Q)$(LINK) -fprofile-instr-generate $(SURVEY_WRAPS:%=-Wl,--wrap=%) $^ $(FUZZ_LIBS) $(LIBS) -o $@

# Unoptimised, so that the compiler's branches are those of the source.
.PHONY: survey coverage prune-corpus
survey:
	@$(call install-packages,$(FUZZER_PACKAGES))
	@$(MAKE) $(PARALLEL) $(SURVEY) BUILD=$(BUILD)/fuzz/coverage CC=$(CLANG) CFLAGS='-O0 -DNDEBUG' \
	  GUIDANCE='-fprofile-instr-generate -fcoverage-mapping -fsanitize-coverage=trace-pc-guard,no-prune'

coverage: survey
	@fuzz/corpus/coverage.sh $(SURVEY) $(LIBRARY_DIRECTORIES)

prune-corpus: survey
	@LLVM_PROFILE_FILE=/dev/null fuzz/corpus/prune.sh $(SURVEY) $(BUILD)/corpus
