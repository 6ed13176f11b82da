"""What an operator's commands do: set up, serve, check, back up and explain."""
