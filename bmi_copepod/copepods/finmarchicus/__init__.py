"""Calanus finmarchicus, after Carlotti and Wolf (1998)."""
