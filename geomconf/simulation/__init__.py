"""Coverage studies, and the papers reproduced."""
