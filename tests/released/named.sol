c status optimal
2
New York
alone
