version: "2"
run:
  timeout: 20m
linters:
  default: standard
  enable: [bodyclose, copyloopvar, depguard, errorlint, misspell, nilerr, nolintlint, revive, unconvert, unparam]
  settings:
    depguard:
      # Imports run one way: cmd -> view -> results -> store -> algo, and cmd -> lab -> input, store -> algo.
      # A lax rule that denies "scplab/" leaves other modules alone, and lists what the layer may use of this one.
      rules:
        view-uses-results:
          list-mode: lax
          files: ["**/internal/view/**"]
          allow: [scplab/internal/view, scplab/internal/results, scplab/store, scplab/algo, scplab/internal/fault, scplab/internal/wording, scplab/internal/testkit]
          deny: &rest-of-scplab
            - pkg: scplab/
              desc: "imports run one way: see docs/architecture.md"
        results-use-the-store:
          list-mode: lax
          files: ["**/internal/results/**", "!$test"]
          allow: [scplab/internal/results, scplab/queries, scplab/store, scplab/algo, scplab/internal/fault, scplab/internal/wording]
          deny: *rest-of-scplab
        lab-uses-input-and-the-store:
          list-mode: lax
          files: ["**/internal/lab/**"]
          allow: [scplab/internal/lab, scplab/internal/input, scplab/store, scplab/algo, scplab/internal/fault, scplab/internal/wording, scplab/internal/atomicfile, scplab/internal/testkit]
          deny: *rest-of-scplab
        flags-know-only-what-they-fill:
          list-mode: lax
          files: ["**/internal/flags/**"]
          allow: [scplab/internal/input$, scplab/internal/lab/restrict, scplab/internal/fault]
          deny: *rest-of-scplab
        solve-goes-through-the-lab:
          list-mode: lax
          files: ["**/solve/**", "!$test"]
          allow: [scplab/internal/flags, scplab/internal/lab$, scplab/internal/lab/find, scplab/internal/results/answer, scplab/store, scplab/algo$, scplab/internal/fault, scplab/internal/wording]
          deny: *rest-of-scplab
        an-external-solver-knows-no-lab:
          list-mode: lax
          files: ["**/internal/lab/external/**"]
          allow: [scplab/internal/lab/external]
          deny:
            - pkg: scplab/internal/lab
              desc: lab calls an external solver like any other, and never the reverse
        finding-knows-no-lab:
          list-mode: lax
          files: ["**/internal/lab/find/**"]
          allow: [scplab/internal/lab/find, scplab/internal/lab/restrict]
          deny:
            - pkg: scplab/internal/lab
              desc: lab asks for instances, and never the reverse
        only-cmd-starts-a-race:
          list-mode: lax
          files: ["**/internal/lab/**", "!**/internal/lab/race/**"]
          deny:
            - pkg: scplab/internal/lab/race
              desc: a race uses the lab, and never the reverse
        the-tuner-knows-only-genes:
          list-mode: lax
          files: ["**/internal/lab/race/tuner/**", "!$test"]
          allow: [scplab/algo$, scplab/algo/ga]
          deny: *rest-of-scplab
        only-the-registry-knows-a-solver:
          list-mode: lax
          files: ["**/internal/lab/*.go", "!**/internal/lab/solvers.go", "!$test"]
          deny:
            - {pkg: scplab/algo/aco, desc: &registered "only solvers.go knows a solver by name or type; see optional.go"}
            - {pkg: scplab/algo/scatter, desc: *registered}
            - {pkg: scplab/algo/lagrange, desc: *registered}
            - {pkg: scplab/internal/lab/external, desc: *registered}
        input-knows-neither-lab-nor-store:
          list-mode: lax
          files: ["**/internal/input/**"]
          allow: [scplab/internal/input, scplab/algo, scplab/internal/fault, scplab/internal/atomicfile, scplab/internal/testkit]
          deny: *rest-of-scplab
        the-store-uses-algo:
          list-mode: lax
          files: ["**/store/**", "!$test"]
          allow: [scplab/store, scplab/algo, scplab/migrations, scplab/internal/atomicfile, scplab/internal/lockfile, scplab/internal/fault, scplab/internal/wording]
          deny: *rest-of-scplab
        store-and-algo-use-nothing-internal:
          list-mode: lax
          # size_test.go is the benchmark that times the analyses on a filled store.
          files: ["**/store/**", "**/algo/**", "!**/store/size_test.go"]
          allow: [scplab/internal/testkit, scplab/internal/atomicfile, scplab/internal/lockfile, scplab/internal/fault, scplab/internal/wording]
          deny:
            - pkg: scplab/internal/
              desc: they are libraries; the store may use only the small packages that import nothing of scplab, and tests may use testkit
        solvers-know-no-storage:
          files: ["**/algo/**", "!$test", "!**/algo/internal/parttest/**"]
          allow: [cmp, context, crypto/sha256, encoding, errors, fmt, maps, math, slices, sort, strconv, sync, time, scplab/algo]
        test-support-of-the-parts:
          files: ["**/algo/internal/parttest/**"]
          allow: [cmp, context, errors, fmt, math, slices, testing, pgregory.net/rapid, scplab/algo, scplab/internal/testkit]
        parts-know-no-solver:
          list-mode: lax
          files: ["**/algo/internal/**"]
          allow: [scplab/algo/internal, scplab/algo/scp]
          deny:
            - pkg: scplab/algo/
              desc: a solver calls its parts, and never the reverse
        searches-know-no-other-search:
          list-mode: lax
          files: ["**/algo/internal/{walk,tree,dive,repair,volumetree,swap,anneal,symmetry}/**", "!$test"]
          deny:
            - {pkg: scplab/algo/internal/walk, desc: &combined only lagrange combines the searches}
            - {pkg: scplab/algo/internal/tree, desc: *combined}
            - {pkg: scplab/algo/internal/dive, desc: *combined}
            - {pkg: scplab/algo/internal/repair, desc: *combined}
            - {pkg: scplab/algo/internal/volumetree, desc: *combined}
            - {pkg: scplab/algo/internal/swap, desc: *combined}
            - {pkg: scplab/algo/internal/anneal, desc: *combined}
            - {pkg: scplab/algo/internal/symmetry, desc: *combined}
        testkit-uses-input:
          list-mode: lax
          files: ["**/internal/testkit/**"]
          allow: [scplab/internal/input, scplab/algo]
          deny: *rest-of-scplab
        testkit-is-for-tests:
          list-mode: lax
          files: ["!$test", "!**/parttest/**", "!**/inputtest/**"]
          deny:
            - pkg: scplab/internal/testkit
              desc: it is test support
        # This holds fault, wording, atomicfile, lockfile, migrations and queries, and any new package until it is given a rule.
        the-rest-imports-nothing-of-scplab:
          list-mode: lax
          files: ["!$test", "!**/{cmd,scripts,solve}/**", "!**/internal/{flags,view,results,lab,input,testkit}/**", "!**/store/**", "!**/algo/**"]
          deny: *rest-of-scplab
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
