# Publishes the page on GitHub Pages, whose source must be set to Actions. It runs after each release, or by hand.
# To build DTDs in, set the repository's variable PAGE_DTDS to their folder.
name: Page
on:
  workflow_dispatch:
  workflow_run:
    workflows: [Release]
    types: [completed]
permissions:
  contents: read
concurrency: page
jobs:
  build:
    if: github.event_name == 'workflow_dispatch' || github.event.workflow_run.conclusion == 'success'
    runs-on: ubuntu-latest
    container: node:24-bookworm # The libraries inside the page are built from Debian's packages.
    steps:
      - uses: actions/checkout@v6
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - shell: bash
        env:
          DTDS: ${{ vars.PAGE_DTDS }}
        run: scripts/release web ${DTDS:+--with "$DTDS"}
      - uses: actions/upload-pages-artifact@v4
        with:
          path: build/package/web
  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
