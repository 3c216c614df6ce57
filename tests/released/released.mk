SYSTEM_SCRIPTS += tests/released/released_test.sh
TEST_PACKAGES += strace
