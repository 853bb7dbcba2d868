# A path with a repeated edge and a loop
4 5
1 2 3
3 4 2.5
2 3 -2
2 1 1
3 3 7
