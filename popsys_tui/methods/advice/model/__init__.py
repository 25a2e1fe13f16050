"""The numbers: arrays in, frozen dataclasses out."""
