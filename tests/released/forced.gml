# edges, with no header
0 1
1 2
2 3
4
