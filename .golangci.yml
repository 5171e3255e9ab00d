version: "2"
run:
  timeout: 20m
linters:
  default: standard
  enable: [bodyclose, copyloopvar, depguard, errorlint, misspell, nilerr, nolintlint, revive, unconvert, unparam]
  settings:
    depguard:
      rules:
        solvers-know-no-storage:
          files: ["**/algo/**", "!$test"]
          allow: [cmp, context, crypto/sha256, encoding, errors, fmt, math, slices, sort, strconv, sync, time, scplab/algo]
        only-the-store-speaks-to-sqlite:
          files: ["!**/store/**", "!$test"]
          deny:
            - pkg: modernc.org/sqlite
            - pkg: github.com/jmoiron/sqlx
    staticcheck:
      checks: [all, -QF1001] # De Morgan's law does not always read better
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: var-naming
        - name: unreachable-code
  exclusions:
    presets: [std-error-handling]
