# Each place is that of a case in limits.cif. The values are the manual's, but for the grid.
version: 1
technology: saed90
variants: [1P3M, 1P4M, 1P5M, 1P6M, 1P7M, 1P8M, 1P9M]
expect:
  NWELL.S.2: # 1.2
    - (1, 8) to (2.195, 9)
  M1.S.1: # 0.14
    - (0.14, 2) to (0.275, 3)
  M1.S.2: # 1.5, if a line is wider than 5
    - (7.005, 0) to (8.5, 6)
  VIA1.E.2: # 0.05
    - (0, 0) to (0.14, 0.14)
  grid.M2: # 0.005
    - (0.202, 4)
    - (0.202, 5)
