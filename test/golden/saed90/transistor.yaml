version: 1
technology: saed90
variants: [1P3M, 1P4M, 1P5M, 1P6M, 1P7M, 1P8M, 1P9M] # In 1P2M, metal 2 is the thick top metal.
options:
  poly_enclosure: unset
expect: clean
