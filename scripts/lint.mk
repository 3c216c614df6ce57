# make lint [FILES='a.c b.sh']. A C file is checked again only when it or one of its headers
# changes. Other .mk files add to LINT_PACKAGES and LINT_CPPFLAGS.
LINT_PACKAGES += clang clang-format clang-tidy shellcheck libcmocka-dev
FILES ?= $(sort $(patsubst ./%,%,$(shell find . \( -name .git -o -name build -o -path ./$(BUILD) \) \
  -prune -o -type f \( -name '*.[ch]' -o -name '*.cc' -o -name '*.sh' -o -name '*.bash' \) -print)))
LINT_FLAGS = $(LANGUAGE) $(WARNINGS) -Werror $(LINT_CPPFLAGS)
lint-files = $(filter $(1),$(FILES))

# gcc compiles with optimisation, which some of its warnings need.
$(BUILD)/lint/%.ok: %.c .clang-tidy
	$(call announce,LINT)
	$(Q)gcc $(LINT_FLAGS) -O2 -MMD -MP -MT $@ -MF $(@:.ok=.d) -S $< -o /dev/null
	$(Q)clang $(LINT_FLAGS) -fsyntax-only $<
	$(Q)clang-tidy --quiet $< -- $(LANGUAGE) $(LINT_CPPFLAGS) -fno-caret-diagnostics
	$(Q)touch $@

.PHONY: lint lint-format lint-shell lint-includes
lint-format:
	$(Q)clang-format --dry-run --Werror $(call lint-files,%.c %.h %.cc) </dev/null
lint-shell:
	$(Q)shellcheck --external-sources --source-path=SCRIPTDIR --source-path=tests/cli \
	  $(sort .ci/run $(call lint-files,%.sh %.bash))
lint-includes:
	$(Q)scripts/check-layers.sh

lint:
	@$(call install-packages,$(LINT_PACKAGES))
	@$(MAKE) $(PARALLEL) --keep-going --output-sync lint-format lint-shell lint-includes \
	  $(patsubst %.c,$(BUILD)/lint/%.ok,$(call lint-files,%.c))
	@echo 'lint found nothing'

-include $(call files-below,$(BUILD)/lint,%.d)
