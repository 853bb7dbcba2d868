\ The fewest and narrowest rolls that meet a demand.
\ With r rolls the best width is 10 / r, and 100 / r^2 + 3 r is least at r = 4: 18.25.
Minimize
 cost: 3 rolls + [ 2 width^2 ] / 2
Subject To
 demand: [ width * rolls ] >= 10
Bounds
 0 <= width <= 4
 0 <= rolls <= 9
General
 rolls
End
