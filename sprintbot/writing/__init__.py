"""Every write of a plan to the tracker: listing the changes, making them, and taking them back."""
