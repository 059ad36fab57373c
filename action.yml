name: dtdcheck
description: Lints SGML and XML DTDs, validates documents, and shows the faults on the pull request.
inputs:
  lint:
    description: DTDs, folders of them, or patterns. Between spaces, or one a line.
  validate:
    description: Documents, or folders of them.
  compare:
    description: DTDs, or folders of them, that must still accept all that they did at the pull request's base.
  options:
    description: Options that all three commands have, such as --catalog, --path and --restrict.
runs:
  using: composite
  steps:
    - shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action"'
      env:
        LINT: ${{ inputs.lint }}
        VALIDATE: ${{ inputs.validate }}
        COMPARE: ${{ inputs.compare }}
        OPTIONS: ${{ inputs.options }}
        BASE: ${{ github.event.pull_request.base.sha }}
