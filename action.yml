name: mixcheck
description: Finds Mixin conflicts in a Minecraft mod pack, without launching the game.
branding:
  icon: shield
  color: green

inputs:
  pack:
    description: The pack's folder or file; with `against`, the jar to put into that pack.
    default: .
  against:
    description: A pack to check the jar in.
  side:
    description: client, server or both. Detected by default.
  game:
    description: The game's jars, one a line, where mixcheck does not find them.
  download:
    description: Whether to fetch the mods that the pack only lists, and the game for Fabric and Quilt.
    default: 'false'
  require-game:
    description: Whether to fail rather than check without the game.
    default: 'false'
  fail-on:
    description: error, warning or never. By default error.
  baseline:
    description: A file of findings that do not fail the job.
  settings:
    description: A settings file. Naming it lets its custom rules run.
  reports:
    description: Report files to write, one a line. The ending says the format, as in mixcheck.sarif or mixcheck.html.

outputs:
  verdict:
    description: starts, crashes or unknown. Empty when the check could not be made.
    value: ${{ steps.check.outputs.verdict }}

runs:
  using: composite
  steps:
    - name: Build mixcheck
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/prepare.js"
    - name: Check the pack
      id: check
      shell: bash
      # The inputs travel as data, so that no shell ever reads them.
      env:
        MIXCHECK_INPUTS: ${{ toJSON(inputs) }}
      run: node "$GITHUB_ACTION_PATH/scripts/action.js"
