"""The blocks of the eight POPSYS steps."""
