# make quality holds every stated family to its limits on every seed. It changes no file.
SYSTEM_SCRIPTS += tests/quality/limits_test.sh

.SECONDEXPANSION:
$(BUILD)/quality: $(BUILD)/obj/tests/quality/quality.o $$(FUZZ_OBJECTS) $(LIBRARY_OBJECTS)
	$(call announce,LINK)
	$(Q)$(LINK) $^ $(FUZZ_LIBS) $(LIBS) -o $@

.PHONY: quality
quality:
	@$(call install-packages,$(ORACLE_PACKAGES))
	@$(MAKE) $(PARALLEL) $(BUILD)/quality
	@$(BUILD)/quality
