# Pull requests and pushes get the tests and a short campaign with each engine; nights get a long
# one. The working corpus and the failure database pass from run to run through the cache.
name: CI

on:
  pull_request:
  push:
    branches: [main]
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

# Runs on one branch take turns, or one would save over what the other had found.
concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 90
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git make
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: make test
      - run: make lint

  fuzz:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 120
    env:
      SECONDS_AN_ENGINE: ${{ (github.event_name == 'schedule' || github.event_name == 'workflow_dispatch') && 1800 || 120 }}
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git make
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"

      # A cache never changes, so each run saves a new one and restores the latest. A pull request
      # reads that of main.
      - uses: actions/cache/restore@v5
        with:
          path: |
            build/corpus
            build/failures.db
          key: fuzz-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: fuzz-

      - id: build
        run: make fuzzers

      # Each campaign first replays the known failures. Only a new or regressed one fails the job.
      - name: Fuzz with libFuzzer
        run: make fuzz ENGINE=libfuzzer TIME="$SECONDS_AN_ENGINE" FAIL_ON=new REVISION="$GITHUB_SHA"
      - name: Fuzz with AFL++
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: make fuzz ENGINE=afl TIME="$SECONDS_AN_ENGINE" FAIL_ON=new REVISION="$GITHUB_SHA"
      - name: Write the reports
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: |
          for form in html md xml sarif; do build/tf2m-fuzz db report -o "build/report.$form"; done
          cat build/report.md >>"$GITHUB_STEP_SUMMARY"

      # A pull request saves nothing, or its next run would take its own failure for a known one.
      - uses: actions/cache/save@v5
        if: ${{ !cancelled() && steps.build.outcome == 'success' && github.event_name != 'pull_request' }}
        with:
          path: |
            build/corpus
            build/failures.db
          key: fuzz-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        with:
          name: failures
          path: |
            build/report.*
            build/failures.db
