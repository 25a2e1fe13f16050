"""The Python API for notebooks: every command, with pandas in and out."""
