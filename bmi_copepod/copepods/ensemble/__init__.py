"""The ensemble engine. A particle is a cohort of identical animals."""
