# The tests of the readers that run the command on real files.
TEST_SCRIPTS += tests/core/formats/files_test.sh tests/core/formats/cases_test.sh
SYSTEM_SCRIPTS += tests/core/formats/cost_test.sh
TEST_PACKAGES += nauty valgrind
TEST_PACKAGES += libexpat1 libutf8proc-dev python3-networkx python3-igraph python3-pandas python3-scipy
