"""What every request passes through: its context, its route's policy, errors and protection."""
