"""What happens at one equilibrium: its eigenvalues, normal forms and name."""
