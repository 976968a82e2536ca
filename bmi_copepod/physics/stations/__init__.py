"""The built-in stations. docs/column.md gives the origin of each."""
