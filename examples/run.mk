# make run: builds in silence, and then shows a screen of results. Other .mk files add their own
# targets to RUN_STEPS, which follow in order, and what those need to RUN_NEEDS and RUN_PACKAGES.
RUN_PACKAGES += libexpat1 libutf8proc-dev

.PHONY: run
run:
	@$(call install-packages,$(RUN_PACKAGES))
	@echo 'Building, which takes about a minute the first time ...'
	@$(MAKE) $(PARALLEL) QUIET=1 all $(RUN_NEEDS)
	@examples/run.sh $(BUILD)
	@$(MAKE) QUIET=1 $(RUN_STEPS)
