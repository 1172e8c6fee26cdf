c status optimal
c weight 1
2
(0, 0)
(0, 1)
