name: dtdcheck
description: Lints SGML and XML DTDs, validates documents, and shows the errors on the pull request.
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
    - id: program
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action-program" find'
    - id: cache
      if: steps.program.outputs.key
      uses: actions/cache/restore@v5
      with:
        key: ${{ steps.program.outputs.key }}
        path: ${{ steps.program.outputs.folder }}
    - if: steps.program.outputs.key && steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action-program" build'
      env:
        FOLDER: ${{ steps.program.outputs.folder }}
    # Saved at once, as a job that finds errors would not save it at its end.
    - if: steps.program.outputs.key && steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        key: ${{ steps.program.outputs.key }}
        path: ${{ steps.program.outputs.folder }}
    - shell: bash
      run: 'PATH=${FOLDER:+$FOLDER/bin:}$PATH "$GITHUB_ACTION_PATH/scripts/action"'
      env:
        FOLDER: ${{ steps.program.outputs.folder }}
        LINT: ${{ inputs.lint }}
        VALIDATE: ${{ inputs.validate }}
        COMPARE: ${{ inputs.compare }}
        OPTIONS: ${{ inputs.options }}
        BASE: ${{ github.event.pull_request.base.sha }}
