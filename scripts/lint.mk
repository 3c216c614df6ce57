# make lint [FILES='a.c b.sh']. A C file is checked again only when it or one of its headers
# changes. Other .mk files add to LINT_PACKAGES.
LINT_PACKAGES += clang clang-format clang-tidy shellcheck flake8 mypy libcmocka-dev
FILES ?= $(sort $(patsubst ./%,%,$(shell find . \( -name .git -o -name build -o -path ./$(BUILD) \) \
  -prune -o -type f \( -name '*.[ch]' -o -name '*.cc' -o -name '*.sh' -o -name '*.bash' \
  -o -name '*.py' \) -print)))
# Examples include the header as users do. A checking build has all the code that any other has.
LINT_LANGUAGE = $(LANGUAGE) -Icore -DTF2M_CHECKING
LINT_FLAGS = $(LINT_LANGUAGE) $(WARNINGS) -Werror
lint-files = $(filter $(1),$(FILES))

# gcc compiles with optimisation, which some of its warnings need.
$(BUILD)/lint/%.ok: %.c .clang-tidy
	$(call announce,LINT)
	$(Q)gcc $(LINT_FLAGS) -O2 -MMD -MP -MT $@ -MF $(@:.ok=.d) -S $< -o /dev/null
	$(Q)clang-tidy --quiet $< -- $(LINT_LANGUAGE) -fno-caret-diagnostics
	$(Q)touch $@

LAYERED = $(call files-below,$(LIBRARY_DIRECTORIES) program cli db fuzz examples python,%.c %.h)
$(BUILD)/layers/%.o: %.c
	@mkdir -p $(@D)
	$(Q)gcc $(LINT_LANGUAGE) -MMD -MP -aux-info $(@:.o=.aux) -c $< -o $@

.PHONY: lint lint-clang lint-format lint-shell lint-python lint-layers
lint-format:
	$(Q)clang-format --dry-run --Werror $(call lint-files,%.c %.h %.cc) </dev/null
lint-clang:
	$(Q)echo $(call lint-files,%.c) | xargs -r $(CLANG) $(LINT_FLAGS) -fsyntax-only
lint-shell:
	$(Q)shellcheck --external-sources --source-path=SCRIPTDIR --source-path=tests/cli \
	  $(sort .ci/run $(call lint-files,%.sh %.bash))
lint-python:
	$(Q)echo $(call lint-files,%.py) | xargs -r flake8 --max-line-length 110
	$(Q)echo $(filter-out tests/%,$(call lint-files,%.py)) | xargs -r mypy --strict --cache-dir $(BUILD)/mypy
lint-layers: $(patsubst %.c,$(BUILD)/layers/%.o,$(filter %.c,$(LAYERED)))
	$(Q)scripts/check-layers.sh $(BUILD)/layers $(LAYERED)

lint:
	@$(call install-packages,$(LINT_PACKAGES))
	@$(MAKE) $(PARALLEL) --keep-going --output-sync lint-clang lint-format lint-shell lint-python lint-layers \
	  $(patsubst %.c,$(BUILD)/lint/%.ok,$(call lint-files,%.c))
	@echo 'lint found nothing'

-include $(call files-below,$(BUILD)/lint $(BUILD)/layers,%.d)
