* A plant with a kiln
NAME          plant
OBJSENSE
    MAX
ROWS
 N  profit
 L  mix
 G  ring
 L  kiln
 E  flow
COLUMNS
    x         profit    3              mix       1
    x         kiln      1              flow      -0.5
    y         profit    2.5            mix       2
    y         kiln      1
    MARKER    'MARKER'                 'INTORG'
    on        profit    -4
    batches   mix       -1
    MARKER    'MARKER'                 'INTEND'
    heat      flow      1
    w         flow      -1
RHS
    RHS       profit    -1.5           mix       8
    RHS       ring      1              kiln      0.5
RANGES
    RNG       ring      19.25
BOUNDS
 LO BND       x         -1.5
 UP BND       x         4
 UP BND       y         3.5
 UP BND       batches   6
 LO BND       heat      2
 SC BND       heat      9
 FR BND       w
SOS
 S2 pick
    x         1
    y         2
    batches   3
QUADOBJ
    x         x         -1
    x         y         1
QCMATRIX   ring
    x         x         1
    y         y         1
INDICATORS
 IF kiln      on        0
ENDATA
