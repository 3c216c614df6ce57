#!/usr/bin/env bash
# The Python package.
source "$(dirname "$0")/pytest.sh"
run_pytest graphs_test.py solving_test.py
