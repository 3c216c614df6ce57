SYSTEM_SCRIPTS += tests/released/released_test.sh
