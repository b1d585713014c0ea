# Finsler and Hadwiger (1937): a sharper form of Weitzenböck's inequality.
triangle A B C
show a^2 + b^2 + c^2 >= 4*sqrt(3)*S + (a - b)^2 + (b - c)^2 + (c - a)^2
