from geomconf.verification.checks.polygons import extents as extents
