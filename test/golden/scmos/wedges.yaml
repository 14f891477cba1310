version: 1
technology: scmos
variants: [SCN4M_SUBM.*, SCN4ME_SUBM.*]
only: 3.1
expect:
  3.1: # 2 lambda is 0.4 um, and the two parallel slants that end here are 0.3 um apart
    - (0.8, 0.2) to (0.8, 0.5)
