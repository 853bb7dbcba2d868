\ A dense QP over the unit box. It is linear in each variable, so a corner is optimal.
\ Enumerating the 2^14 corners gives -116.
Minimize
 value:
 - 2 x0 + 1 x1 - 6 x2 + 3 x3 + 6 x4 - 5 x5
 - 7 x6 - 7 x7 - 9 x8 + 3 x9 + 8 x10 + 1 x11
 - 8 x12 - 2 x13
 + [
 + 14 x0 * x1 + 16 x0 * x2 + 4 x0 * x3 - 2 x0 * x4 - 8 x0 * x5 - 12 x0 * x6
 - 2 x0 * x7 - 6 x0 * x8 - 18 x0 * x9 - 2 x0 * x10 - 2 x0 * x11 - 6 x0 * x12
 - 8 x0 * x13 + 2 x1 * x2 + 2 x1 * x3 + 4 x1 * x4 - 14 x1 * x5 + 2 x1 * x6
 + 6 x1 * x7 + 14 x1 * x8 - 4 x1 * x9 - 8 x1 * x10 - 4 x1 * x11 + 12 x1 * x12
 - 2 x1 * x13 - 14 x2 * x3 + 16 x2 * x4 + 2 x2 * x5 - 18 x2 * x6 + 2 x2 * x7
 + 18 x2 * x8 + 2 x2 * x9 + 14 x2 * x10 - 6 x2 * x11 + 8 x2 * x12 + 8 x2 * x13
 + 2 x3 * x4 + 8 x3 * x5 + 10 x3 * x6 - 8 x3 * x7 - 4 x3 * x8 + 2 x3 * x9
 - 2 x3 * x10 - 16 x3 * x11 - 14 x3 * x12 - 16 x3 * x13 + 10 x4 * x5 - 2 x4 * x6
 + 14 x4 * x7 + 16 x4 * x8 + 12 x4 * x9 + 2 x4 * x10 - 10 x4 * x11 - 6 x4 * x12
 - 14 x4 * x13 + 8 x5 * x6 - 6 x5 * x7 + 10 x5 * x8 - 2 x5 * x9 - 8 x5 * x10
 + 4 x5 * x11 + 8 x5 * x12 + 18 x5 * x13 + 2 x6 * x7 + 16 x6 * x8 - 6 x6 * x9
 + 2 x6 * x10 - 12 x6 * x11 - 16 x6 * x12 - 4 x6 * x13 - 2 x7 * x8 + 18 x7 * x9
 - 4 x7 * x10 - 12 x7 * x11 + 2 x7 * x12 - 8 x7 * x13 + 2 x8 * x9 + 10 x8 * x10
 - 18 x8 * x11 - 16 x8 * x12 + 4 x8 * x13 - 14 x9 * x10 + 2 x9 * x11 + 2 x9 * x12
 - 18 x9 * x13 + 2 x10 * x11 + 2 x10 * x12 + 2 x10 * x13 - 10 x11 * x12 + 8 x11 * x13
 - 14 x12 * x13
 ] / 2
Subject To
Bounds
 0 <= x0 <= 1
 0 <= x1 <= 1
 0 <= x2 <= 1
 0 <= x3 <= 1
 0 <= x4 <= 1
 0 <= x5 <= 1
 0 <= x6 <= 1
 0 <= x7 <= 1
 0 <= x8 <= 1
 0 <= x9 <= 1
 0 <= x10 <= 1
 0 <= x11 <= 1
 0 <= x12 <= 1
 0 <= x13 <= 1
End
