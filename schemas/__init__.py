"""Every column of the warehouse is declared once, in this package. It imports nothing heavy."""
