# make bench [ONLY=SECTIONS] [DATA=FOLDER] [CITIES=FOLDER] [PEERS=FOLDER]: see docs/performance.md.
BENCH_PACKAGES := g++ liblemon-dev python3 gnuplot-nox git python3-scipy python3-pandas

$(BUILD)/bench/probe: $(BUILD)/obj/tests/bench/probe.o $(LIBRARY_OBJECTS)
	$(call announce,LINK)
	$(Q)$(LINK) $^ $(LIBS) -o $@

$(BUILD)/bench/folklore_lemon: tests/bench/folklore_lemon.cc
	$(call announce,CXX)
	$(Q)$(CXX) -std=c++17 -O2 $< -llemon -o $@

# Debian's HiGHS is old, and it has no SCIP.
PEERS ?= $(BUILD)/bench/peers/bin
PEER_SECTIONS := highs peers plot
$(BUILD)/bench/peers/bin/scip:
	@command -v micromamba >/dev/null || \
	  { echo 'install micromamba, or give PEERS=FOLDER with the programs highs and scip' >&2; exit 1; }
	micromamba create -y -q -p $(abspath $(BUILD))/bench/peers -c conda-forge highs scip

RELEASED_SECTIONS := released tours
$(BUILD)/bench/%/build/tf2m:
	mkdir -p $(BUILD)/bench/$* && git archive $* | tar -x -C $(BUILD)/bench/$*
	$(MAKE) $(PARALLEL) -C $(BUILD)/bench/$* BUILD=build build/tf2m build/bench/probe

needed-for = $(if $(filter $(1),$(or $(ONLY),$(1))),$(2))

.PHONY: bench
bench: $(call needed-for,$(PEER_SECTIONS),$(PEERS)/scip)
	@$(call install-packages,$(BENCH_PACKAGES))
	@$(MAKE) $(PARALLEL) $(BUILD)/tf2m $(BUILD)/bench/probe $(BUILD)/bench/folklore_lemon python-package \
	  $(call needed-for,$(RELEASED_SECTIONS),$(BUILD)/bench/de93ee2/build/tf2m) \
	  $(call needed-for,level,$(BUILD)/bench/80538cf/build/tf2m)
	@/usr/bin/python3 -B tests/bench/bench.py $(BUILD) '$(PEERS)' $(if $(DATA),--data '$(DATA)') \
	  $(if $(CITIES),--cities '$(CITIES)') $(ONLY)
