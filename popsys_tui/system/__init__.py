"""What every part needs of the machine: files, bundled files, limits on work, and progress."""
