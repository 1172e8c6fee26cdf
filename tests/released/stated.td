s td 4 3 6
c resdom label 1 (0, 0)
c resdom label 2 (0, 1)
c resdom label 3 (0, 2)
c resdom label 4 (1, 0)
c resdom label 5 (1, 1)
c resdom label 6 (1, 2)
b 1 3 5 6
b 2 2 3 5
b 3 2 4 5
b 4 1 2 4
1 2
2 3
3 4
