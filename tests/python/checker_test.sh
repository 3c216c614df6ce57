#!/usr/bin/env bash
# The second checker against the verifier.
source "$(dirname "$0")/pytest.sh"
run_pytest agreement_test.py
