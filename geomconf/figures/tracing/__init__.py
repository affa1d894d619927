"""From exact geometry to floats: clipped to a frame, bent to its scales, and only then rounded."""
