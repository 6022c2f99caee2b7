name: First-light result
description: What your module showed in the first-light check. A run with no differences is just as useful.
title: "First light: "
body:
  - type: markdown
    attributes:
      value: Run `examples/rp2040-first-light`, and compare each picture with `docs/first-light.md`.
  - type: input
    id: module
    attributes:
      label: Module
      description: Its maker and part number, or a link to it.
    validations:
      required: true
  - type: dropdown
    id: preset
    attributes:
      label: Preset
      description: The feature that you built with.
      options:
        - ssd1362-truly
        - ssd1362-winstar
        - ssd1362-206x36
        - ssd1362-futaba
        - ssd1320-160x160
        - ssd1320-160x132
        - ssd1320-320x132
        - ssd1320-160x80
        - ssd1320-128x72
        - ssd1320-160x32
        - ssd1331-96x64
        - ssd0332-96x64
        - ssd0332-96x64-b
        - ssd0332-pictiva
    validations:
      required: true
  - type: dropdown
    id: bus
    attributes:
      label: Bus
      options:
        - SPI
        - I²C
    validations:
      required: true
  - type: input
    id: commit
    attributes:
      label: Commit
      description: What `git rev-parse --short HEAD` prints.
    validations:
      required: true
  - type: textarea
    id: differences
    attributes:
      label: Pictures that differ
      description: Give the number of each, and what you saw. Write "none" if all were as expected.
      placeholder: |
        12: mirrored
        22: no digit is smeared
    validations:
      required: true
  - type: input
    id: times
    attributes:
      label: Accelerator times
      description: On colour glass, the last whole bar in pictures 19 and 20.
      placeholder: "19: f, 20: e"
  - type: textarea
    id: evidence
    attributes:
      label: Photos, video and changes
      description: A video of the whole run is best. Say what you changed in the preset or the wiring, if anything.
