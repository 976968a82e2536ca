"""Many runs: sweeps, sensitivity, and the papers' results."""
