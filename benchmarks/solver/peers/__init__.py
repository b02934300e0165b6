"""What `auto` is measured against. None of them uses its search, its bounds or its scheduler."""
