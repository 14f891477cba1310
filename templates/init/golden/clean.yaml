# What every tool must say about clean.cif.
version: 1
expect: clean
