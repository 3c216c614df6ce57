# make wheel, and the package in $(BUILD)/python for the tests.
PYTHON ?= /usr/bin/python3
WHEEL_PACKAGES := python3 python3-pip python3-setuptools python3-wheel
TEST_PACKAGES += $(WHEEL_PACKAGES) python3-pytest python3-numpy python3-scipy python3-pandas \
  python3-networkx python3-igraph
SYSTEM_SCRIPTS += tests/python/package_test.sh tests/python/checker_test.sh tests/python/wheel_test.sh
SYSTEM_NEEDS += python-package

$(BUILD)/python/tf2m/libtf2m.so: $(LIBRARY_OBJECTS) $(BUILD)/obj/python/watch.o \
  $(BUILD)/obj/python/mirror.o $(BUILD)/link.settings
	$(call announce,LINK)
	$(Q)$(LINK) -shared $(filter %.o,$^) $(LIBS) -o $@

.PHONY: python-package wheel
python-package: $(BUILD)/python/tf2m/libtf2m.so
	$(Q)rm -f $(<D)/*.py && cp -p python/tf2m/*.py python/tf2m/py.typed $(<D)

wheel:
	@$(call install-packages,$(WHEEL_PACKAGES))
	$(Q)rm -rf build/setuptools
	$(Q)$(PYTHON) -m pip wheel --quiet --no-build-isolation --no-index --no-deps --wheel-dir $(BUILD) .
	@ls $(BUILD)/tf2m-$(VERSION)-*.whl
