# Width and space are both 0 at the corner, whatever lambda is, and both plates are wide.
version: 1
technology: scmos
expect:
  7.1: (126, 126)
  7.2: (126, 126)
  7.4: (126, 126)
