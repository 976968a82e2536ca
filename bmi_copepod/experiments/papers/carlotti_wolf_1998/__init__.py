"""Calanus finmarchicus at Station India: Carlotti and Wolf (1998)."""
