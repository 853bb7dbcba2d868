\ The area grows without end along x = y.
Maximize
 area: [ 2 x * y ] / 2
Subject To
 shape: x - y <= 1
End
