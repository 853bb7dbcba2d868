\ Least variance with at most two of four independent assets.
\ Assets of variances 1 and 2, held 2 : 1, give 1 / (1/1 + 1/2) = 2/3.
Minimize
 variance: [ 2 w1^2 + 4 w2^2 + 6 w3^2 + 8 w4^2 ] / 2
Subject To
 budget: w1 + w2 + w3 + w4 = 1
 count:  z1 + z2 + z3 + z4 <= 2
 hold1:  w1 - z1 <= 0
 hold2:  w2 - z2 <= 0
 hold3:  w3 - z3 <= 0
 hold4:  w4 - z4 <= 0
Binary
 z1 z2 z3 z4
End
