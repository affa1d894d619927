"""Work on whole bands: their envelopes, their limits at many x, and their polygons."""
