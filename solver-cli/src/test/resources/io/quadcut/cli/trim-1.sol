# Objective value = 18.25
rolls 4
width 2.5
