"""Pictures of curves, surfaces and functions. Its files load numpy and matplotlib."""
