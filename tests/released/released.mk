SYSTEM_SCRIPTS += $(wildcard tests/released/*_test.sh)
TEST_PACKAGES += strace clang python3
