# Weitzenböck (1919): the squares on the sides against the area.
triangle A B C
show a^2 + b^2 + c^2 >= 4*sqrt(3)*S
