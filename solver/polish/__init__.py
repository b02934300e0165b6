"""Among plans of equal value, finds the one that a reader would expect."""
