g3 1 1 0	# maximise x y where x^2 + 4 y^2 <= 8; as x^2 + 4 y^2 >= 4 x y, the optimum is 2
 2 1 1 0 0	# variables, constraints, objectives, ranges, equations
 1 1	# nonlinear constraints, objectives
 0 0	# network constraints
 2 2 2	# nonlinear variables in constraints, objectives, both
 0 0 0 1	# network variables, functions, arithmetic, flags
 0 0 0 0 0	# discrete variables
 2 2	# nonzeros in the Jacobian, the gradient
 0 0	# name lengths
 0 0 0 0 0	# common expressions
C0
o0
o5
v0
n2
o2
n4
o5
v1
n2
O0 1
o2
v0
v1
r
1 8
b
3
3
k1
1
J0 2
0 0
1 0
G0 2
0 0
1 0
