# `npm run package` makes the installers for the system that it runs on, in release/.
appId: app.pivotfolio.desktop
copyright: Copyright © the Pivotfolio authors
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: assets

# Every library but SQLite is inside the bundles.
files:
  - dist/electron.mjs
  - dist/preload.cjs
  - dist/solver-process.mjs
  - dist/renderer/**
  - dist/licences.txt
  - assets/icon.png
  - "!node_modules/node-addon-api{,/**}"
  - "!node_modules/better-sqlite3/{build,deps,src}{,/**}"
asarUnpack:
  - dist/solver-process.mjs
  - node_modules/better-sqlite3/**
# SQLite's ready-made Node-API binaries serve Electron as they are.
npmRebuild: false

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false

win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.finance
  # An ad-hoc signature, without which Apple silicon runs nothing. Under it the hardened runtime would refuse SQLite.
  identity: "-"
  hardenedRuntime: false

linux:
  target: [AppImage, tar.gz]
  category: Office;Finance
  synopsis: Efficient frontiers and rebalancing orders
  # The launcher then has package.json's desktopName, by which the desktop matches it to the window.
  syncDesktopName: true
# The default AppImage runtime needs libfuse2, which Ubuntu 24.04 lacks. This one is static.
toolsets:
  appimage: "1.0.3"

publish: null
