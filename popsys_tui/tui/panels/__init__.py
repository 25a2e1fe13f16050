"""What stands over or under the page for a moment: a menu, a question, the console."""
