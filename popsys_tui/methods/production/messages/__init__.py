"""What `production` says: its `findings`, and its doubts of the `data`, `models` and `answer`."""
