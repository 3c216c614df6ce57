# The tests of the readers that run the command on real files.
TEST_SCRIPTS += tests/core/formats/files_test.sh
SYSTEM_SCRIPTS += tests/core/formats/cost_test.sh
TEST_PACKAGES += nauty valgrind
