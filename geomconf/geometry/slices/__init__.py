"""How a PlaneSet is held: the plane cut by horizontal lines, with a sorted row on each part.

Each module imports only from those before it:

    slicing   rows, and the normal form of a set
    overlay   union, intersection and the like, by merging rows
    boundary  a set's edges and corners
    assembly  the way back, from edges and corners: polygons, and the images of sets
    faces     the closure as rings with holes, and as polygons
    pieces    the set as disjoint convex sets
    shapes    any shape of ours, of sympy or of shapely as a slicing
"""
