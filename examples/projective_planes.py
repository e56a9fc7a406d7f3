"""The groups of the Desarguesian planes against PΓL(3, q), and a plane with a smaller group.

By the fundamental theorem of projective geometry, the collineations of the plane over GF(q),
q = p^e, form PΓL(3, q), of order e |PGL(3, q)|. Its dualities double that.
"""

from sympy import factorint

import conauto_alg as ca

print(" q  collineations    |PGammaL(3,q)|  with dualities")
for q in (2, 3, 4, 5, 7, 8, 9, 11, 13, 16):
    (e,) = factorint(q).values()
    formula = e * q**3 * (q**3 - 1) * (q**2 - 1)
    collineations = ca.symmetries(ca.families.projective_plane(q, colored=True)).order
    with_dualities = ca.symmetries(ca.families.projective_plane(q)).order
    print(f"{q:2}  {collineations:13}  {formula:16}  {with_dualities:14}")

hall = ca.symmetries(ca.families.hall_plane(9, colored=True))
sizes = [len(orbit) for orbit in hall.orbits]
print(f"The Hall plane of order 9 has {hall.order} collineations, with orbits of sizes {sizes}.")
