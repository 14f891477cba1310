version: 1
technology: scmos
variants: SCN4M_SUBM.TSMC035
only: 20.10
expect: clean
