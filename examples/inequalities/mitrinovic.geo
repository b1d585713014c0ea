# Mitrinović: the semiperimeter against each radius.
triangle A B C
show 3*sqrt(3)*r <= s
show 2*s <= 3*sqrt(3)*R
