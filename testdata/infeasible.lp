\ A rectangle of perimeter 8 has an area of at most 4.
Minimize
 width: x
Subject To
 perimeter: 2 x + 2 y <= 8
 area:      [ x * y ] >= 5
End
