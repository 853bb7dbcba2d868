\ The largest cut of the Petersen graph has 12 of its 15 edges.
Maximize
 cut:
 + 3 s0 + 3 s1 + 3 s2 + 3 s3 + 3 s4 + 3 s5
 + 3 s6 + 3 s7 + 3 s8 + 3 s9
 + [
 - 4 s0 * s1 - 4 s1 * s2 - 4 s2 * s3 - 4 s3 * s4 - 4 s4 * s0 - 4 s0 * s5
 - 4 s1 * s6 - 4 s2 * s7 - 4 s3 * s8 - 4 s4 * s9 - 4 s5 * s7 - 4 s6 * s8
 - 4 s7 * s9 - 4 s8 * s5 - 4 s9 * s6
 ] / 2
Subject To
Binary
 s0 s1 s2 s3 s4 s5 s6 s7 s8 s9
End
