# A GitHub Actions workflow that fails if a candidate model is credibly worse than the current one.
# It expects faultline-eval among the repository's packages, and a bank at eval/bank.jsonl.
name: Compare models
on: pull_request
permissions:
  contents: read
jobs:
  compare:
    runs-on: ubuntu-latest
    env:
      SETTINGS: --challenges eval/bank.jsonl --search flat --strategy direct --max-cost 5
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - name: Evaluate both models
        env:
          OPENAI_API_KEY: ${{ secrets.OPENAI_API_KEY }}
        run: |
          npx faultline run $SETTINGS --model openai:gpt-4o --out runs/current
          npx faultline run $SETTINGS --model openai:gpt-4o-mini --out runs/candidate
      - run: npx faultline report runs --markdown "$GITHUB_STEP_SUMMARY" --junit runs/junit.xml
      - run: npx faultline compare runs/current runs/candidate
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: runs
          path: runs
