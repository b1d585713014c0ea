# Leibniz: the squares on the sides against the circumradius.
triangle A B C
show a^2 + b^2 + c^2 <= 9*R^2
