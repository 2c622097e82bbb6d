name: typequake
description: Proves the faults in a package's types, and what its next release breaks.
inputs:
  commands:
    description: scan, release or both.
    default: scan release
  against:
    description: The earlier release. The default is the base of a pull request, and else the published version.
    default: ${{ github.event.pull_request.base.sha && format('git:{0}', github.event.pull_request.base.sha) || '' }}
  scan-args:
    description: Further arguments of scan, split at spaces.
    default: --fail-on error
  release-args:
    description: Further arguments of release, split at spaces, such as --bump minor.
    default: ""
  working-directory:
    description: The folder of the package, or the root of the workspaces.
    default: .
  archive:
    description: >-
      The path or the URL of typequake's archive. The default is the typequake that the project has installed,
      and else the archive that was released with this action.
    default: ""
outputs:
  sarif:
    description: The folder with a SARIF file for each command that gave a result.
    value: ${{ steps.typequake.outputs.sarif }}
runs:
  using: composite
  steps:
    - id: typequake
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: node "$GITHUB_ACTION_PATH/packaging/action.cjs"
      env:
        INPUT_COMMANDS: ${{ inputs.commands }}
        INPUT_AGAINST: ${{ inputs.against }}
        INPUT_SCAN_ARGS: ${{ inputs.scan-args }}
        INPUT_RELEASE_ARGS: ${{ inputs.release-args }}
        INPUT_ARCHIVE: ${{ inputs.archive }}
        ACTION_REPOSITORY: ${{ github.action_repository }}
