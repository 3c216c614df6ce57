SYSTEM_SCRIPTS += tests/fast/tuning_test.sh
TEST_SCRIPTS += tests/fast/invariants_test.sh
