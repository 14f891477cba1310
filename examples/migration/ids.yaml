# The categories of old.drc, and the rules that they check. 7.1 and 7.2 need no entry.
PO.W: 3.1
PO.EX: 3.3
M1.EN: 7.3
