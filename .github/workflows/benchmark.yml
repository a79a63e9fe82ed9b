# Runs a benchmark in shards, merges them, looks for regressions and publishes the report. See docs/guides/ci.md.
name: Benchmark

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
    inputs:
      suite:
        description: The name of a built-in suite, or the path of a suite file
        default: default

permissions:
  contents: read

concurrency:
  group: benchmark-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

env:
  DENO_VERSION: 2.9.6
  # Commands read it from the environment, so whatever is typed into the form stays one word of text.
  SUITE: ${{ inputs.suite || 'default' }}

defaults:
  run:
    shell: bash

jobs:
  # Once, so that the shards need not each search for the same rates.
  tune:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: denoland/setup-deno@v2
        with: { deno-version: "${{ env.DENO_VERSION }}", cache: true }
      - run: deno task bench --suite="$SUITE" --tune-only --out reports/tuned
      # Uploads drop hidden files. A results folder is whole without them.
      - uses: actions/upload-artifact@v7
        with: { name: tuned, path: reports/tuned, retention-days: 7, overwrite: true }

  shard:
    needs: tune
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    env:
      INDEX: ${{ matrix.shard }}
    steps:
      - uses: actions/checkout@v6
      - uses: denoland/setup-deno@v2
        with: { deno-version: "${{ env.DENO_VERSION }}", cache: true }
      - uses: actions/download-artifact@v8
        with: { name: tuned, path: "reports/shards/${{ matrix.shard }}" }
      - run: deno task bench --suite="$SUITE" --shard "$INDEX/$COUNT" --out "reports/shards/$INDEX"
        env:
          COUNT: ${{ strategy.job-total }}
      # Also after a failed run, which the merged report then shows with its reason.
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with: { name: "shard-${{ matrix.shard }}", path: reports/shards, retention-days: 7, overwrite: true }

  merge:
    needs: [tune, shard]
    if: ${{ !cancelled() && needs.tune.result == 'success' }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: denoland/setup-deno@v2
        with: { deno-version: "${{ env.DENO_VERSION }}", cache: true }
      - uses: actions/download-artifact@v8
        with: { pattern: shard-*, merge-multiple: true, path: reports/shards }
      - run: deno task report reports/shards/* --out reports/merged
      - name: Write the job summary, which may have 1 MiB
        run: head -c 1000000 reports/merged/summary.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        with: { name: results, path: reports/merged, overwrite: true }
      - name: Refuse partial results
        run: jq --exit-status '.partial | not' reports/merged/summary.json
      - name: Keep the results as the next baseline
        if: github.event_name == 'push' && needs.shard.result == 'success'
        uses: actions/upload-artifact@v7
        with: { name: baseline, path: reports/merged, overwrite: true }
      - uses: actions/upload-pages-artifact@v5
        if: github.ref == 'refs/heads/main'
        with: { path: reports/merged }

  compare:
    needs: merge
    # A run started by hand may be of another suite than the baseline.
    if: github.event_name != 'workflow_dispatch'
    runs-on: ubuntu-latest
    permissions: { contents: read, actions: read }
    steps:
      - name: Find the latest baseline of an earlier push
        id: baseline
        env:
          GH_TOKEN: ${{ github.token }}
        # A fork's pull request can upload an artifact of any name, from a branch of any name.
        run: |
          run=$(gh api "repos/$GITHUB_REPOSITORY/actions/artifacts?name=baseline&per_page=100" |
            jq --argjson now "$GITHUB_RUN_ID" '
              [.artifacts[] | select(.expired | not) | .workflow_run
                | select(.id < $now and .head_branch == "main" and .head_repository_id == .repository_id)
                | .id] | max // empty')
          echo "run=$run" >> "$GITHUB_OUTPUT"
          [ -n "$run" ] || echo "There is no baseline yet, so nothing was compared." >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/checkout@v6
      - uses: denoland/setup-deno@v2
        with: { deno-version: "${{ env.DENO_VERSION }}", cache: true }
      - uses: actions/download-artifact@v8
        with: { name: results, path: reports/merged }
      - if: steps.baseline.outputs.run != ''
        uses: actions/download-artifact@v8
        with:
          name: baseline
          path: reports/baseline
          run-id: ${{ steps.baseline.outputs.run }}
          github-token: ${{ github.token }}
      - if: steps.baseline.outputs.run != ''
        run: deno task compare reports/baseline reports/merged --tolerance 0.05 | tee -a "$GITHUB_STEP_SUMMARY"

  deploy:
    needs: [shard, merge]
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    permissions: { pages: write, id-token: write }
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5
