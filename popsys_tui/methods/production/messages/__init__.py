"""What `production` says: of the `data`, of one of the `models`, and in `answer`."""
