name: replicate

on:
  push:
  pull_request:
  workflow_dispatch:
  schedule:
    - cron: "17 4 * * 1"

permissions:
  contents: read

jobs:
  replicate:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      TOPPLEONE_CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Move to the newest dependencies
        if: github.event_name == 'schedule'
        run: pipx install uv && make lock && git diff -- '*.lock'
      - name: Lint, replicate, check and test
        run: .ci/run
      - name: Summarise the check
        if: ${{ !cancelled() && hashFiles('results/check.md') != '' }}
        run: cat results/check.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report
          path: |
            results/report.html
            results/verdicts.csv
            results/findings.json
            results/check.xml
            results/*/errata.*
