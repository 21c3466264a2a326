#!/bin/sh
# Has TetGen, Gmsh and FreeFem mesh [0, 2] x [0, 1] and its extrusion to z = 1, into the current folder. The regions are
# 4 for x < 1 and 9 beyond, and the side x = 0 has the label 11.
set -e

cat > box.poly <<END
12 3 0 0
$(i=0; for x in 0 1 2; do for yz in "0 0" "1 0" "1 1" "0 1"; do echo $((i += 1)) $x $yz; done; done)
11 1
1 0 11
4 1 2 3 4
1 0 13
4 5 6 7 8
1 0 2
4 9 10 11 12
$(for s in 0 4; do for ab in "1 2" "2 3" "3 4" "4 1"; do
    set -- $ab
    echo 1 0 1
    echo 4 $(($1 + s)) $(($2 + s)) $(($2 + s + 4)) $(($1 + s + 4))
done; done)
0
2
1 0.5 0.5 0.5 4 -1
2 1.5 0.5 0.5 9 -1
END
for switches in pAg pAzq pAfenna0.05 pAo2nn; do
    cp box.poly "tetgen-$switches.poly"
    tetgen "-Q$switches" "tetgen-$switches.poly"
done

cat > plate.geo <<END
Point(1) = {0,0,0,.5}; Point(2) = {1,0,0,.5}; Point(3) = {2,0,0,.5};
Point(4) = {2,1,0,.5}; Point(5) = {1,1,0,.5}; Point(6) = {0,1,0,.5};
Line(1) = {1,2}; Line(2) = {2,3}; Line(3) = {3,4}; Line(4) = {4,5}; Line(5) = {5,6}; Line(6) = {6,1}; Line(7) = {2,5};
Curve Loop(1) = {1,7,5,6}; Plane Surface(1) = {1}; Curve Loop(2) = {2,3,4,-7}; Plane Surface(2) = {2};
Mesh.SaveElementTagType = 2;
END
cat plate.geo - > flat.geo <<END
Recombine Surface{2};
Physical Surface(4) = {1}; Physical Surface(9) = {2}; Physical Curve(11) = {6};
END
cat plate.geo - > solid.geo <<END
a[] = Extrude{0,0,1}{Surface{1};}; b[] = Extrude{0,0,1}{Surface{2};};
Physical Volume(4) = {a[1]}; Physical Volume(9) = {b[1]}; Physical Surface(11) = {a[5]};
END
gmsh -v 1 -2 flat.geo -o gmsh-2.mesh
gmsh -v 1 -3 solid.geo -o gmsh-3.mesh

cat > plate.edp <<END
load "msh3"
int[int] sides = [1, 2, 3, 11];
mesh plate = change(square(4, 2, [2 * x, y], label = sides), fregion = x < 1 ? 4 : 9);
savemesh(plate, "freefem-2.msh");
savemesh(plate, "freefem-2.mesh");
savemesh(buildlayers(plate, 2), "freefem-3.mesh");
END
# Debian's FreeFem does not find its own plugins.
FF_LOADPATH="${FF_LOADPATH:-/usr/lib/freefem++}" FreeFem++ -nw -v 0 plate.edp
