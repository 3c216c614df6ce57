# This test stands in for the allocator.
$(BUILD)/tests/verify/pieces_test: LDLIBS += -Wl,--wrap=array_new,--wrap=array_zeroed,--wrap=array_reserve
