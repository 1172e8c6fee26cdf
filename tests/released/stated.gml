p tw 6 7
c resdom sigma all
c resdom rho 1..
c resdom labels python
c resdom label 1 (0, 0)
c resdom label 2 (0, 1)
c resdom label 3 (0, 2)
c resdom label 4 (1, 0)
c resdom label 5 (1, 1)
c resdom label 6 (1, 2)
c resdom shift 6 1
c resdom weight 1 -2
c resdom weight 2 3
c resdom weight 3 5
c resdom weight 4 9
c resdom weight 5 17
c resdom weight 6 33
c resdom include 1
c resdom exclude 5
c resdom relation 2 3 : 10 01
1 2
1 4
2 3
2 5
3 6
4 5
5 6
