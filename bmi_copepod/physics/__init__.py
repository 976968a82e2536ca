"""The water column: its forcing, and the light and transport that ecosystems share."""
