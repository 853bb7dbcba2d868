\ Two knapsacks, whose root has a few cuts.
Maximize
 worth: 31 a + 27 b + 44 c + 19 d + 38 e + 23 f + 35 g + 29 h + 41 i + 17 j + 33 k + 26 l
Subject To
 weight: 23 a + 21 b + 34 c + 13 d + 29 e + 17 f + 28 g + 22 h + 31 i + 14 j + 25 k + 19 l <= 120
 volume: 19 a + 14 b + 27 c + 16 d + 25 e + 12 f + 18 g + 21 h + 29 i + 11 j + 22 k + 15 l <= 100
Binaries
 a b c d e f g h i j k l
End
