# Copy this to .github/workflows/ in your own copy of this repository, and commit your settings as boards.toml.
name: sprintbot
on:
  schedule:
    - cron: "7,22,37,52 * * * *"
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
      - run: sprintbot run --once --config boards.toml
        env:
          JIRA_URL: ${{ vars.JIRA_URL }}
          JIRA_EMAIL: ${{ vars.JIRA_EMAIL }}
          JIRA_API_TOKEN: ${{ secrets.JIRA_API_TOKEN }}
          SPRINTBOT_NOTIFY_URL: ${{ secrets.SPRINTBOT_NOTIFY_URL }}
