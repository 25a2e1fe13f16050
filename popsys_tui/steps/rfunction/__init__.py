"""The commands of the eight POPSYS steps."""
