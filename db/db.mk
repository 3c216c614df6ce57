# The failure database and its tests.
DB_OBJECTS := $(call objects-below,db) $(PROGRAM_OBJECTS)
DB_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/db/*_test.c))

$(DB_TESTS): $(DB_OBJECTS) $(BUILD)/obj/tests/db/fixture.o
$(DB_TESTS): LDLIBS += -lsqlite3
TEST_PACKAGES += libsqlite3-dev
LINT_PACKAGES += libsqlite3-dev
