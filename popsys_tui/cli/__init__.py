"""The shell and console front ends."""
