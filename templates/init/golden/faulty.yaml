# What every tool must say about faulty.cif: these rules fire at these places, in microns, and no others.
version: 1
expect:
  PO.3:
    - (1, 0.8) to (1.4, 1.1)
  M1.2:
    - (0, 2) to (0.8, 2.5)
