"""A bill of materials: read as people save it, answered line by line, and written back."""
