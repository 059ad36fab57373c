name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: write
jobs:
  release:
    runs-on: ubuntu-latest
    # The libraries for Windows are built from Debian's sources, and its C library is old enough
    # for most systems.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - name: Build the archives and the extensions
        working-directory: editors/vscode
        run: |
          npm install --ignore-scripts --no-audit
          npm run package -- linux windows
      - name: Attach them to a draft release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          apt-get update && apt-get install --yes gh
          gh release create "$GITHUB_REF_NAME" --draft --generate-notes build/package/dtdcheck-* editors/vscode/*.vsix
