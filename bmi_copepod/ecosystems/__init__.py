"""Plankton ecosystems: each is its reactions at a point, on shared transport and budgets."""
