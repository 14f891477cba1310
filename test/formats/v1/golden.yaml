# Every field of version 1.
version: 1
draft: true
layout: ../cells/array.gds.gz
top: 007
technology: sample
variants: [FAST.*, SLOW]
options:
  lambda: 0.20um
  antenna_ratio: unset
only: [7.1, 7.10]
expect:
  7.1: (-1.5, 2)
  7.10:
    - (0, 0) to (0.1, 1) um
    - (1, 1) to (2, 2), 2 times every (0.1, 0), 2 times every (0, -3)
