"""From a table and flags to checked inputs."""
