name: Desktop

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    env:
      # The smoke test fails, and is not skipped, where Electron or a display is missing.
      PIVOTFOLIO_NEEDS_ELECTRON: "1"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: Install and build
        run: node scripts/ready.mjs && node node_modules/electron/install.js
      - name: Smoke test in real Electron, under a virtual display
        if: runner.os == 'Linux'
        run: |
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
          xvfb-run --auto-servernum npm test -- test/e2e/electron.test.ts
      - name: Smoke test in real Electron
        if: runner.os != 'Linux'
        run: npm test -- test/e2e/electron.test.ts
      - name: Make the installers
        run: npm run package
      - uses: actions/upload-artifact@v4
        with:
          name: pivotfolio-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.tar.gz
            release/*.dmg
            release/*.exe
