\ Three points in the unit square, as far apart as possible. They form an equilateral triangle
\ with a vertex in a corner, whose squared side is 8 - 4 sqrt(3).
Maximize
 squared_distance: d
Subject To
 apart12: - d + [ x1^2 - 2 x1 * x2 + x2^2 + y1^2 - 2 y1 * y2 + y2^2 ] >= 0
 apart13: - d + [ x1^2 - 2 x1 * x3 + x3^2 + y1^2 - 2 y1 * y3 + y3^2 ] >= 0
 apart23: - d + [ x2^2 - 2 x2 * x3 + x3^2 + y2^2 - 2 y2 * y3 + y3^2 ] >= 0
Bounds
 0 <= x1 <= 1
 0 <= y1 <= 1
 0 <= x2 <= 1
 0 <= y2 <= 1
 0 <= x3 <= 1
 0 <= y3 <= 1
End
