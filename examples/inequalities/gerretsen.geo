# Gerretsen (1953): the semiperimeter between the two radii.
triangle A B C
show 16*R*r - 5*r^2 <= s^2
show s^2 <= 4*R^2 + 4*R*r + 3*r^2
