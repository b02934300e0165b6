"""Shows a proposal: in the terminal, in a comment and in files."""
