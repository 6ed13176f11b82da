"""What long work needs, whatever it works on: batches, stages, worker processes and progress."""
