# An array code: shift i j mod 13. Two of its 39 checks follow from the others.
6 3 13
0 0 0 0 0 0
0 1 2 3 4 5
0 2 4 6 8 10
