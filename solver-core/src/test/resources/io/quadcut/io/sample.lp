\* A plant with a kiln
   and two products *\
Maximize
 profit: 3 x + 2.5 y - 4 on + [ 2 x * y - x ^ 2 ] / 2 + 1.5
Subject To
 mix: x + 2 y - batches <= 8 \ a comment
 ring: 1 <= [ x^2 + y^2 ] <= 20.25
 kiln: on = 0 -> x + y <= 0.5
 flow: heat - 0.5 x - w = 0
General Constraints
 top: peak = MAX ( x , y , 1 )
Bounds
 -1.5 <= x <= 4
 y <= 3.5
 batches <= 6
 2 <= heat <= 9
 w free
Generals
 batches
Binaries
 on
Semi-Continuous
 heat
SOS
 pick: S2:: x:1 y:2 batches:3
End
