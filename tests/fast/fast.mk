SYSTEM_SCRIPTS += tests/fast/tuning_test.sh
