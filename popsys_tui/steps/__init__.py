"""Command definitions, their actions, and the workspace that they act on."""
