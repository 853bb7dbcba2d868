g3 1 1 0	# problem sample
 4 2 1 1 0 1	# variables, constraints, objectives, ranges, equations, logical
 2 1
 0 0
 3 2 2
 0 0 0 1
 1 0 0 1 0
 5 2
 0 0
 2 0 0 0 0
S0 2 sosno
0 1
2 1
S4 2 ref
0 1.5
2 2.5
V4 1 0	# 2 x0 + x0 x1
0 2
o2
v0
v1
V5 0 0	# v4^2
o5
v4
n2
C0	# v5 - |x2 - 1|
o1
v5
o15
o0
v2
n-1
C1	# x0 / (x1 + 1) + sqrt(x1)
o0
o3
v0
o0
v1
n1
o39
v1
L0	# x3 = 1 ==> x0 <= 0.5
o72
o24
v3
n1
o23
v0
n0.5
n1
O0 1	# min(x0, x1, 2) - x0^3
o54
3
o11
3
v0
v1
n2
o16
o5
v0
n3
n0.25
x1
1 1.5
r
0 -1 30
1 4
b
0 -2 2
0 0 3
0 0 5
0 0 1
k3
2
4
5
J0 3
0 0
1 0
2 0.5
J1 2
0 0
1 0
G0 2
0 0
1 -1.5
