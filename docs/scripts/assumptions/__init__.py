"""The simulations behind assumptions.md. Each family of methods has a module of `cases`."""
