# Run this by hand, on main, to release the version in CMakeLists.txt. It makes the tag itself, as the
# tagged commit must hold the archives' hashes: see scripts/released.
name: Release
on: workflow_dispatch
permissions:
  contents: write
jobs:
  release:
    runs-on: ubuntu-latest
    container: node:24-bookworm # The libraries inside the programs are built from Debian's packages.
    steps:
      - uses: actions/checkout@v6
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - name: Build the archives, the wheels, the package for npm and the extensions
        run: |
          apt-get update && apt-get install --yes gh
          scripts/release python --x86_64
          scripts/release python --arm64
          cd editors/vscode
          npm install --ignore-scripts --no-audit
          npm run package -- linux linux-arm64 windows any
      - name: Record their hashes, and publish them
        shell: bash
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          tag=v$(build/linux-x86_64/dtdcheck --version | cut -d ' ' -f 2)
          scripts/released record "$GITHUB_SERVER_URL/$GH_REPO/releases/download/$tag" build/package/*.tar.gz
          git config --global safe.directory "$PWD"
          git add released.txt
          git -c user.name="$GITHUB_ACTOR" -c user.email="$GITHUB_ACTOR@users.noreply.github.com" \
            commit --message "Release $tag"
          git tag "$tag"
          git push --atomic origin HEAD "$tag"
          gh release create "$tag" --verify-tag --generate-notes build/package/dtdcheck-* editors/vscode/*.vsix
