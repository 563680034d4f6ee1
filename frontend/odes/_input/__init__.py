"""From equations as they are written to coefficients in complex coordinates."""
