version: "2"
linters:
  default: standard
  enable: [depguard]
  disable: [govet] # scripts/test runs go vet itself
  settings:
    # Imports point down the layers of docs/architecture.md. Each rule lists what
    # of this module its layer may use; the longest matching prefix decides.
    depguard:
      rules:
        cli:
          list-mode: lax
          files: ["${base-path}/cli/**", "!$test"]
          allow: [mislab/cli, mislab/charts, mislab/data, mislab/misplug, mislab/kernel, mislab/internal]
          deny: [{pkg: mislab, desc: cli imports only the layers below it}]
        charts:
          list-mode: lax
          files: ["${base-path}/charts/**", "!$test"]
          allow: [mislab/charts, mislab/data, mislab/misplug, mislab/kernel/display, mislab/internal]
          deny: [{pkg: mislab, desc: charts imports only the library below it}]
        data:
          list-mode: lax
          files: ["${base-path}/data/**", "!$test"]
          allow: [mislab/data, mislab/misplug, mislab/kernel/display, mislab/internal]
          deny: [{pkg: mislab, desc: data imports only the library below it}]
        misplug:
          list-mode: lax
          files: ["${base-path}/misplug/**", "!$test"]
          allow: [mislab/misplug, mislab/kernel/display, mislab/internal]
          deny: [{pkg: mislab, desc: the plugin knows no file formats or plotting}]
        kernel:
          list-mode: lax
          files: ["${base-path}/kernel/**", "!$test"]
          allow: [mislab/kernel, mislab/internal]
          deny: [{pkg: mislab, desc: the kernel knows nothing of the library}]
        internal:
          list-mode: lax
          files: ["${base-path}/internal/**"]
          allow: [mislab/internal]
          deny: [{pkg: mislab, desc: internal holds only leaves}]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
