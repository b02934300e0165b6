"""What every step of a search shares: the best plan and bound, the budget of work, and the signal to stop."""
