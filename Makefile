# Builds tf2m and its libraries into build/. The other targets are in the *.mk files, and
# docs/development.md lists them. V=1 shows each command, and QUIET=1 not even its name.
BUILD ?= build
CFLAGS ?= -O2 -g
MAKEFLAGS += --no-builtin-rules --no-print-directory

VERSION := $(shell sed -n 's/^.define TF2M_VERSION "\([^"]*\)".*/\1/p' core/tf2m.h)
SONAME := libtf2m.so.$(firstword $(subst ., ,$(VERSION)))
SHARED_LIBRARY := libtf2m.so.$(VERSION)

# Floating point only guides the search, but the same input must give the same bytes everywhere.
LANGUAGE := -std=c11 -D_GNU_SOURCE -I. -pthread -ffp-contract=off -fno-math-errno
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
  -Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wcast-qual
LIBS := -lz -lm -pthread
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -fPIC -fvisibility=hidden $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(CFLAGS) $(LDFLAGS)

# $(call files-below,DIRECTORIES,PATTERN) lists the files that match, at any depth.
files-below = $(sort $(foreach path,$(wildcard $(1:%=%/*)), \
  $(filter $(2),$(path)) $(call files-below,$(path),$(2))))
objects-below = $(patsubst %.c,$(BUILD)/obj/%.o,$(call files-below,$(1),%.c))

LIBRARY_DIRECTORIES := core verify ref fast bounds api
LIBRARY_OBJECTS := $(call objects-below,$(LIBRARY_DIRECTORIES))
PROGRAM_OBJECTS := $(call objects-below,program)
CLI_OBJECTS := $(call objects-below,cli) $(PROGRAM_OBJECTS)

# A recipe opens with $(call announce,VERB), and puts $(Q) before its commands.
Q := $(if $(V),,@)
announce = @mkdir -p $(@D) $(if $(V)$(QUIET),,&& printf '  %-7s %s\n' '$(1)' '$@')

# $(call install-packages,NAMES) installs these Debian packages and the compiler's, where lacking.
BUILD_PACKAGES := gcc libc6-dev zlib1g-dev
install-packages = scripts/install-packages.sh $(sort $(BUILD_PACKAGES) $(1))

# Targets that install packages then build in a second make, on all cores unless -j was given.
CORES ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
PARALLEL = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(CORES))

.DELETE_ON_ERROR:
.PHONY: all objects clean FORCE
all: $(BUILD)/tf2m $(BUILD)/libtf2m.a $(BUILD)/libtf2m.so
objects: $(LIBRARY_OBJECTS)

# These two files change only when their text does, so new flags or a removed source rebuild.
record = @mkdir -p $(@D); text='$(subst ','\'',$(1))'; \
  [ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" >$@
COMPILE_SETTINGS := $(COMPILE) $(GUIDANCE)
LINK_SETTINGS := $(LINK) $(patsubst $(BUILD)/%,%,$(LIBRARY_OBJECTS) $(CLI_OBJECTS))
$(BUILD)/compile.settings: FORCE
	$(call record,$(COMPILE_SETTINGS))
$(BUILD)/link.settings: FORCE
	$(call record,$(LINK_SETTINGS))

$(BUILD)/obj/%.o: %.c $(BUILD)/compile.settings
	$(call announce,CC)
	$(Q)$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/obj/%.plain.o: %.c $(BUILD)/compile.settings
	$(call announce,CC)
	$(Q)$(COMPILE) -fno-lto -MMD -MP -c $< -o $@

# One object with the hidden symbols made local, so that the archive too exports only tf2m_ names.
# That takes machine code, not that of link-time optimisation, and some objcopy. Without one the
# archive still works, but its internal names may clash with a program's.
OBJCOPY ?= $(shell command -v "$$($(CC) -print-prog-name=objcopy)" || command -v llvm-objcopy)
$(BUILD)/libtf2m.a: $(LIBRARY_OBJECTS:.o=$(if $(findstring -flto,$(COMPILE)),.plain).o) $(BUILD)/link.settings
	$(call announce,AR)
	$(Q)$(CC) -r -nostdlib $(filter %.o,$^) -o $(BUILD)/obj/tf2m.o
	$(Q)$(if $(OBJCOPY),$(OBJCOPY) --localize-hidden,echo no objcopy hides the names in) $(BUILD)/obj/tf2m.o
	$(Q)rm -f $@ && $(AR) rcs $@ $(BUILD)/obj/tf2m.o

$(BUILD)/$(SHARED_LIBRARY): $(LIBRARY_OBJECTS) $(BUILD)/link.settings
	$(call announce,LINK)
	$(Q)$(LINK) -shared -Wl,-soname,$(SONAME) $(LIBRARY_OBJECTS) $(LIBS) -o $@

$(BUILD)/libtf2m.so: $(BUILD)/$(SHARED_LIBRARY)
	$(Q)ln -sf $(SHARED_LIBRARY) $(BUILD)/$(SONAME) && ln -sf $(SONAME) $@

$(BUILD)/tf2m: $(CLI_OBJECTS) $(LIBRARY_OBJECTS) $(BUILD)/link.settings
	$(call announce,LINK)
	$(Q)$(LINK) $(filter %.o,$^) $(LIBS) -o $@

clean:
	rm -rf $(BUILD)

-include $(call files-below,$(BUILD)/obj,%.d)

# tests/tests.mk comes last, since the others add to its lists.
include $(filter-out tests/tests.mk $(BUILD)/% build/%,$(sort $(wildcard */*.mk */*/*.mk)))
include tests/tests.mk
