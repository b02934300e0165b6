# Copy this to .github/workflows/ in a private copy of this repository, and commit your settings as boards.toml.
# In a public one, anyone can read the log, and GitHub stops the schedule after 60 days without activity.
name: sprintbot
on:
  schedule:
    # Each job is billed in whole minutes, so hourly runs stay within the 2,000 free ones of a month.
    # GitHub is busiest, and delays jobs most, at the start of an hour.
    - cron: "11 * * * *"
  workflow_dispatch:
permissions:
  contents: read
concurrency: sprintbot
jobs:
  run:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: { python-version: "3.11", cache: pip, cache-dependency-path: requirements.lock }
      - run: pip install --constraint requirements.lock .
      # A cache cannot be changed, so each run saves a new one and restores the latest.
      - uses: actions/cache/restore@v4
        with:
          path: memory
          key: sprintbot-memory-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: sprintbot-memory-
      - run: sprintbot run --once --config boards.toml --memory-dir memory
        env:
          JIRA_URL: ${{ vars.JIRA_URL }}
          JIRA_EMAIL: ${{ vars.JIRA_EMAIL }}
          JIRA_API_TOKEN: ${{ secrets.JIRA_API_TOKEN }}
          SPRINTBOT_NOTIFY_URL: ${{ secrets.SPRINTBOT_NOTIFY_URL }}
      - uses: actions/cache/save@v4
        if: always() # it is a failed run that has something to remember
        with:
          path: memory
          key: sprintbot-memory-${{ github.run_id }}-${{ github.run_attempt }}
