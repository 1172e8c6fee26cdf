s td 8 2 9
c resdom label 1 New York
c resdom label 2 "c"
c resdom label 3 "a \"b\", c"
c resdom label 4 #1
c resdom label 5 =A1
c resdom label 6 Zürich
c resdom label 7 source
c resdom label 8 7
c resdom label 9 alone
b 1 9
b 2 1 8
b 3 1 7
b 4 1 6
b 5 1 5
b 6 1 4
b 7 1 3
b 8 1 2
1 2
2 3
2 4
2 5
2 6
2 7
2 8
