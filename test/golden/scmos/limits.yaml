# Each place is that of a case in limits.cif, times 0.2 um. The values are the manual's SUBM column.
version: 1
technology: scmos
variants: [SCN4M_SUBM.TSMC035, SCN4ME_SUBM.TSMC035]
options:
  contacts: alternative
expect:
  1.2: # 18 between wells at different potentials
    - (2.4, 8) to (4.4, 10.4)
  3.3: # 2
    - (0.6, 16.8) to (1, 17)
  7.1: # 3
    - (12.6, 0.6) to (13, 1)
  7.2: # 3
    - (0.6, 0.6) to (1, 2)
    - (4.8, 0.8) to (5.2, 1.2)
  7.4: # 6, if either line is wider than 10
    - (18.2, 0) to (19.2, 2.2)
  8.1: # exactly 2 x 2
    - (4.2, 16.2) to (5, 16.6)
  9.2: # 3
    - (0.6, 24) to (1, 26), 3 times every (1, 0)
  9.3: # 1
    - (8.2, 16.2) to (8.6, 16.6)
