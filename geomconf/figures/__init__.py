"""Figures and tables for papers. A view describes a scene once, and two back ends draw it."""
